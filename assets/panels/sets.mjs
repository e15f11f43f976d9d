// The list of sets, the box for typing one, and the start.

import { deleteSet, showGraph } from "../state/actions.mjs";
import { edit, tryEdit } from "../state/editing.mjs";
import { isHidden, isLocked, update, useStore } from "../state/store.mjs";
import { Field, fieldsOf } from "../widgets/fields.mjs";
import { fragment, h, iconButton } from "../widgets/html.mjs";
import { Fault } from "../widgets/inputs.mjs";
import { math, setColor, setName } from "../widgets/typeset.mjs";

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

function NewSet() {
  const [text, setText] = React.useState("");
  const [error, setError] = React.useState(null);
  const isAdding = React.useRef(false);
  const add = async () => {
    if (!text.trim() || isAdding.current) return;
    isAdding.current = true;
    const fault = await tryEdit({ type: "type", formula: text });
    isAdding.current = false;
    setError(fault);
    if (!fault) setText((now) => (now === text ? "" : now));
  };
  const onChange = ({ target }) => {
    setText(target.value);
    setError(null);
  };
  const props = {
    type: "text",
    value: text,
    onChange,
    onBlur: add,
    onKeyDown: ({ key }) => key === "Enter" && add(),
  };
  const described = {
    placeholder: "+ type an inequality…",
    "aria-label": "Type an inequality",
    "aria-invalid": Boolean(error),
  };
  return fragment(
    h("input.new", { ...props, ...described, spellCheck: false, autoCapitalize: "off" }),
    h(Fault, { error, text }),
  );
}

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
