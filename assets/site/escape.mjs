// @ts-check
// Escape does one thing. A lab that has a use for it hides it from the page around it, where it
// might close a modal. Any other Escape is left as it came.
//
// The key is heard before the page's own listeners, and is offered to the lab as the event "escape",
// which bubbles from the focus to the root. A listener that uses it calls `preventDefault`, and
// `stopPropagation` too if nothing further out should act.

/** @import { Site } from "./site.mjs" */

/** Where the offer starts, if the key is this lab's. @param {Site} site @param {KeyboardEvent} event */
function startOf({ root, ownsPage }, { target }) {
  if (target instanceof Node && root.contains(target)) return target;
  // The focus falls to the body when its control goes, even while the lab covers the page.
  const hasScreen = ownsPage || document.fullscreenElement === root;
  return root.querySelector("dialog[open]") ?? (hasScreen ? root : null);
}

/** Whether the lab used the key. @param {Site} site @param {KeyboardEvent} event */
function offer(site, event) {
  const escaping = new Event("escape", { bubbles: true, cancelable: true });
  if (!event.isComposing) startOf(site, event)?.dispatchEvent(escaping);
  return escaping.defaultPrevented;
}

/** @param {Site} site */
export function listenForEscape(site) {
  let isUsed = false; // until the key is let go, so that its repeats are hidden too
  /** @param {KeyboardEvent} event */
  const hear = (event) => {
    if (event.key !== "Escape") return;
    if (event.type === "keydown" && !event.repeat) isUsed = offer(site, event);
    if (!isUsed) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    isUsed = event.type === "keydown";
  };
  for (const name of ["keydown", "keyup"]) site.on(window, name, hear, { capture: true });
}
