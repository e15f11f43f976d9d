// The list of sets, the box for typing one, and the start.

import { deleteSet, showGraph } from "../state/actions.mjs";
import { edit } from "../state/editing.mjs";
import { isHidden, isLocked, update, useStore } from "../state/store.mjs";
import { Doubts } from "../widgets/doubts.mjs";
import { Field, fieldsOf } from "../widgets/fields.mjs";
import { fragment, h, iconButton } from "../widgets/html.mjs";
import { math, setColor, setName } from "../widgets/typeset.mjs";
import { NewSet } from "./typing.mjs";

function CardBody({ card, index, isOpen, locked }) {
  const element = React.useRef();
  React.useEffect(
    () => void (isOpen && element.current.scrollIntoView({ block: "nearest" })),
    [isOpen],
  );
  const [name, id] = [setName(index), React.useId()];
  const described = {
    "aria-label": `Edit ${name}`,
    "aria-describedby": id,
    "aria-expanded": isOpen,
  };
  return h(
    "li.card",
    { ref: element, style: { "--color": setColor(index) } },
    h(
      "button.head",
      {
        ...described,
        disabled: locked,
        onClick: () => update({ selected: isOpen ? null : index }),
      },
      h(
        "span",
        { id },
        h("b", name),
        " ",
        math(card.statement),
        h("small", [card.name, card.kind].filter(Boolean).join(" · ")),
      ),
    ),
    !locked && iconButton("×", `Delete ${name}`, { onClick: () => deleteSet(index) }),
    !isOpen && h(Doubts, { path: ["sets", index] }),
    isOpen &&
      h(
        "div.body",
        fieldsOf(card.fields),
        card.canFlip &&
          h("button.quiet", { onClick: () => edit({ type: "flip", set: index }) }, "Flip the side"),
        card.hasGraph &&
          h("button.quiet", { onClick: () => showGraph(index + 1) }, "Show the graph of f"),
      ),
  );
}

// A drag changes one card, and the others need not render again.
const Card = React.memo(CardBody, (a, b) => JSON.stringify(a) === JSON.stringify(b));

export function SetList() {
  const { forms, scene, selected, veiled } = useStore(
    "forms",
    "scene",
    "selected",
    "view",
    "veiled",
  );
  const locked = isLocked("sets") || veiled;
  const card = (card, index) => {
    const { handles, ...shown } = card;
    return h(Card, {
      key: index,
      card: shown,
      index,
      locked,
      isOpen: selected === index && !locked,
    });
  };
  const start = {
    kind: "vector",
    path: ["x0"],
    value: scene.x0,
    label: "Start x⁰",
    help: "The first iterate",
  };
  return h(
    "section",
    { "aria-label": "Sets" },
    !isHidden("sets") &&
      fragment(h("h2", "Sets"), h("ul.cards", forms.cards.map(card)), !locked && h(NewSet)),
    !isHidden("start") && h("fieldset", { disabled: isLocked("start") || veiled }, h(Field, start)),
  );
}
