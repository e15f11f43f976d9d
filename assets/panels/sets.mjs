// @ts-check
// The list of sets, the box for typing one, and the start.

import { deleteSet } from "../state/actions.mjs";
import { NOT_YET } from "../state/part.mjs";
import { Ambiguities } from "../widgets/ambiguities.mjs";
import { useLab, usePart } from "../widgets/context.mjs";
import { Field, fieldsOf } from "../widgets/fields.mjs";
import { fragment, h, iconButton } from "../widgets/html.mjs";
import { math, setColor, setName } from "../widgets/typeset.mjs";
import { NewSet } from "./typing.mjs";

/** Scroll only the lab's own lists, since scrolling the page would take the stage away. @param {Element} card */
function reveal(card) {
  for (const list of [card.closest(".cards"), card.closest(".side")]) {
    if (!list) continue;
    const [inner, outer] = [card, list].map((element) => element.getBoundingClientRect());
    list.scrollTop += Math.min(inner.top - outer.top, Math.max(inner.bottom - outer.bottom, 0));
  }
}

/** @param {string} label @param {() => unknown} onClick */
const action = (label, onClick) => h("button.quiet", { onClick }, label);

/**
 * @typedef {Omit<import("../wire.d.ts").Card, "handles">} Shown
 * @param {{ card: Shown, index: number, isOpen: boolean, locked: boolean }} props
 */
function CardBody({ card, index, isOpen, locked }) {
  const lab = useLab();
  const element = React.useRef(NOT_YET);
  React.useEffect(() => void (isOpen && reveal(element.current)), [isOpen]);
  const name = setName(index);
  const id = React.useId();
  const described = {
    "aria-label": `Edit ${name}`,
    "aria-describedby": id,
    "aria-expanded": isOpen,
  };
  return h(
    "li.card",
    { ref: element, className: !card.enabled && "off", style: { "--color": setColor(index) } },
    h(
      "button.head",
      {
        ...described,
        disabled: locked,
        onClick: () => lab.selection.select(isOpen ? null : index),
      },
      h(
        "span",
        { id },
        h("b", name),
        " ",
        math(card.statement),
        h("small", [!card.enabled && "off", card.name, card.kind].filter(Boolean).join(" · ")),
      ),
    ),
    !locked && iconButton("×", `Delete ${name}`, { onClick: () => deleteSet(lab, index) }),
    !isOpen && h(Ambiguities, { path: ["sets", index] }),
    isOpen &&
      h(
        "div.body",
        fieldsOf(card.fields),
        action(card.enabled ? "Switch off" : "Switch on", () =>
          lab.editor.put(["sets", index, "enabled"], !card.enabled),
        ),
        action("Duplicate", async () => {
          if (await lab.editor.edit({ type: "duplicate", set: index }))
            lab.selection.selectNewest();
        }),
        card.canFlip &&
          action("Flip the side", () => lab.editor.edit({ type: "flip", set: index })),
        card.hasGraph && action("Show the graph of f", () => lab.viewing.showGraph(index + 1)),
      ),
  );
}

// A drag changes one card, and the others need not render again.
const Card = React.memo(CardBody, (a, b) => JSON.stringify(a) === JSON.stringify(b));

export function SetList() {
  const { viewing } = useLab();
  const { forms } = usePart("drawing", "forms");
  const { selected } = usePart("selection", "selected");
  const { veiled } = usePart("lessons", "veiled");
  usePart("viewing", "view");
  const locked = viewing.isLocked("sets") || veiled;
  const cards = forms.cards.map(({ handles, ...card }, index) =>
    h(Card, { key: index, card, index, locked, isOpen: selected === index && !locked }),
  );
  return h(
    "section",
    { "aria-label": "Sets" },
    !viewing.isHidden("sets") &&
      fragment(h("h2", "Sets"), h("ul.cards", cards), !locked && h(NewSet)),
    !viewing.isHidden("start") &&
      h("fieldset", { disabled: viewing.isLocked("start") || veiled }, h(Field, forms.start)),
  );
}
