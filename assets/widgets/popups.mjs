// Things that open: menus, folds, dialogs and the one tooltip.

import { update } from "../state/store.mjs";
import { h, iconButton } from "./html.mjs";

/** A button that opens a list. Pressing a button in the list closes it. */
export function Menu({ label, isOn, side = "left", children }) {
  const [isOpen, setOpen] = React.useState(false);
  const root = React.useRef();
  React.useEffect(() => {
    if (!isOpen) return;
    const leave = ({ target }) => root.current.contains(target) || setOpen(false);
    const listening = new AbortController();
    for (const name of ["pointerdown", "focusin"]) addEventListener(name, leave, listening);
    return () => listening.abort();
  }, [isOpen]);
  const close = () => {
    setOpen(false);
    root.current.firstChild.focus();
  };
  const onKeyDown = (event) => {
    if (!isOpen || event.key !== "Escape") return;
    event.preventDefault(); // so that it does not also deselect, or end presenting
    close();
  };
  const button = {
    "aria-expanded": isOpen,
    className: isOn && "on",
    onClick: () => setOpen(!isOpen),
  };
  return h(
    "div.menu",
    { ref: root, onKeyDown },
    h("button", button, label, h("span", { "aria-hidden": true }, " ▾")),
    isOpen &&
      h(
        `div.list.${side}`,
        { onClick: ({ target }) => target.closest("button") && close() },
        children,
      ),
  );
}

/** A line that opens. Its content is a function, so that it costs nothing while closed. */
export function Folding({ summary, help, children }) {
  const [isOpen, setOpen] = React.useState(false);
  const onToggle = ({ currentTarget }) => setOpen(currentTarget.open);
  return h(
    "details",
    { onToggle },
    h("summary", { "data-tip": help || null }, summary),
    isOpen && children(),
  );
}

export const closeDialog = () => update({ dialog: null });

export function Dialog({ title, className, children }) {
  const dialog = React.useRef();
  React.useEffect(() => dialog.current.showModal(), []);
  const close = () => dialog.current.close();
  const onPointerDown = ({ target }) => target === dialog.current && close();
  return h(
    "dialog",
    { ref: dialog, className, "aria-label": title, onClose: closeDialog, onPointerDown },
    h(
      "div.sheet",
      h(
        "div.spread",
        h("h2", title),
        iconButton("×", "Close", { onClick: close, "data-tip": null }),
      ),
      children,
    ),
  );
}

/** Shows the `data-tip` of whatever is hovered or focused. */
export function Tooltip() {
  const [owner, setOwner] = React.useState(null);
  React.useEffect(() => {
    const listening = new AbortController();
    const show = ({ target, type, pointerType }) => {
      const isMeant =
        type === "focusin"
          ? target.matches(":focus-visible:not([type=text]), .explained")
          : pointerType !== "touch";
      setOwner(isMeant ? target.closest?.("[data-tip]") : null);
    };
    for (const name of ["pointerover", "focusin"]) addEventListener(name, show, listening);
    for (const name of ["pointerdown", "keydown", "focusout"])
      addEventListener(name, () => setOwner(null), listening);
    return () => listening.abort();
  }, []);
  if (!owner?.isConnected) return null;
  const { left, right, top, bottom } = owner.getBoundingClientRect();
  const style = {
    ...(left < innerWidth * 0.7 ? { left } : { right: innerWidth - right }),
    ...(bottom < innerHeight * 0.8 ? { top: bottom + 6 } : { bottom: innerHeight - top + 6 }),
  };
  return h("div.tooltip", { role: "tooltip", style }, owner.dataset.tip);
}
