// Shortcuts are rows of [keys as shown, what they do, {key: action}].

import * as player from "./player.mjs";
import { lastStep } from "./reading.mjs";
import { state } from "./store.mjs";

export const PLAYER_KEYS = [
  ["Space", "Play or pause", { " ": player.togglePlay }],
  ["→  or  Page Down", "Step", { ArrowRight: player.step, PageDown: player.step }],
  ["←  or  Page Up", "Back", { ArrowLeft: player.back, PageUp: player.back }],
  [
    "Home,  End",
    "Restart, go to the end",
    { Home: player.restart, End: () => player.goTo(lastStep()) },
  ],
  [
    "[  ]",
    "Slower, faster",
    { "[": () => player.changeSpeed(-1), "]": () => player.changeSpeed(1) },
  ],
];

function nameOf({ key, ctrlKey, metaKey, shiftKey }) {
  const isControl = ctrlKey || metaKey;
  const shift = shiftKey && (key.length > 1 || isControl) ? "Shift+" : "";
  return `${isControl ? "Ctrl+" : ""}${shift}${key.length > 1 ? key : key.toLowerCase()}`;
}

/** Whether the focused control has its own use for the key. A clicker's keys always get through. */
function belongsTo(target, name) {
  if (target.closest?.("dialog, input[type=text], textarea")) return true;
  if (name.startsWith("Page") || name.startsWith("Ctrl") || name === "Escape") return false;
  if (target.matches?.("select")) return true;
  if (target.matches?.("input[type=range]")) return /Arrow|Home|End/.test(name);
  if (!target.matches?.("button, summary, input, a")) return false;
  return name === "Enter" ? !target.matches("[data-tool][aria-pressed=true]") : name === " ";
}

export function listenForKeys(shortcuts) {
  const actions = Object.assign({}, ...shortcuts.map(([, , keys]) => keys));
  addEventListener("keydown", (event) => {
    if (!event.key || event.altKey || event.defaultPrevented || !state.picture) return;
    const name = nameOf(event);
    if (!Object.hasOwn(actions, name) || belongsTo(event.target, name)) return;
    event.preventDefault();
    actions[name]();
  });
}
