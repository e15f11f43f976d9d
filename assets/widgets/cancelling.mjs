// @ts-check
// What ends the use of a control or a popup from outside: Escape, and another scene.

import { useLab } from "./context.mjs";

/**
 * While it `isInUse`, an Escape within the element calls `cancel` and does nothing else.
 * @param {React.RefObject<HTMLElement>} element @param {boolean} isInUse @param {() => unknown} cancel
 */
export function useEscape(element, isInUse, cancel) {
  React.useLayoutEffect(() => {
    if (!isInUse) return;
    /** @param {Event} event */
    const listener = (event) => {
      event.preventDefault();
      event.stopPropagation();
      cancel();
    };
    const { current } = element;
    current?.addEventListener("escape", listener);
    return () => current?.removeEventListener("escape", listener);
  });
}

/** While it `isInUse`, a scene that opens calls `cancel`. @param {boolean} isInUse @param {() => unknown} cancel */
export function useOpening(isInUse, cancel) {
  const { changes, editor } = useLab();
  const latest = React.useRef(cancel);
  latest.current = cancel;
  React.useLayoutEffect(() => {
    if (!isInUse) return;
    return changes.watch(
      () => [editor.state.openings],
      () => latest.current(),
    );
  }, [isInUse]);
}
