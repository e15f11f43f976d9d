// @ts-check
// The sliders of the scene's parameters. With no parameters there is nothing.

import { useDerived, useLab, usePart } from "../widgets/context.mjs";
import { Fieldset } from "../widgets/fields.mjs";
import { fragment, h, iconButton } from "../widgets/html.mjs";
import { Fault, TextBox, Track } from "../widgets/inputs.mjs";
import { exact, math } from "../widgets/typeset.mjs";

/** @import { ParameterForm } from "../wire.d.ts" */
/** @import { BoxProps } from "../widgets/inputs.mjs" */

/**
 * @param {string} name @param {"value" | "min" | "max" | "step"} field @param {number | null} value
 * @param {Partial<BoxProps>} [props]
 */
const box = (name, field, value, props) =>
  h(TextBox, {
    label: `${name} ${field}`,
    text: exact(value ?? ""),
    editOf: (typed) => ({ type: "tune", name, field, value: typed.trim() || null }),
    ...props,
  });

/** @param {ParameterForm} form */
function Bounds({ name, label, range: [low, high], step }) {
  const { editor } = useLab();
  const onClick = () => editor.edit({ type: "forget", name });
  return fragment(
    h("div.field", box(name, "min", low), "≤", math(label), "≤", box(name, "max", high)),
    h(
      "div.field",
      "Step",
      box(name, "step", step, { placeholder: "any" }),
      h("button.quiet", { "aria-label": `Delete ${name}`, onClick }, "Delete"),
    ),
  );
}

/** @param {ParameterForm} form */
function Parameter(form) {
  const { sliders } = useLab();
  const { name, label, value, range } = form;
  const [isOpen, setOpen] = React.useState(false);
  const isAnimated = useDerived(() => sliders.state.animated === name);
  const refused = useDerived(({ scene }) => {
    const { refused } = sliders.state;
    return refused?.name === name && refused.scene === scene ? refused : null;
  });
  const opener = {
    "aria-label": `Bounds of ${name}`,
    "aria-expanded": isOpen,
    "data-tip": `From ${range[0]} to ${range[1]}. Click to change.`,
    onClick: () => setOpen(!isOpen),
  };
  return h(
    "div.parameter",
    h(
      "div.field",
      h("button.letter", opener, math(label)),
      box(name, "value", value, { className: "figure" }),
      h(Track, {
        label: name,
        range,
        place: refused?.value ?? value,
        value,
        move: (place) => sliders.slide(name, place),
        release: () => (sliders.state.animated ? undefined : sliders.release()),
        cancel: () => sliders.cancel(),
      }),
      iconButton(isAnimated ? "❚❚" : "▶\ufe0e", `Animate ${name}`, {
        "aria-pressed": isAnimated,
        onClick: () => sliders.toggleAnimation(name),
      }),
    ),
    isOpen && h(Bounds, form),
    h(Fault, { error: refused?.error }),
  );
}

export function Parameters() {
  const { parameters } = usePart("drawing", "forms").forms;
  const isHidden = useDerived(({ viewing }) => viewing.isHidden("parameters"));
  if (!parameters.length || isHidden) return null;
  const sliders = parameters.map((form) => h(Parameter, { key: form.name, ...form }));
  return h(
    "section.parameters",
    { "aria-label": "Parameters" },
    h("h2", "Parameters"),
    h(Fieldset, { part: "parameters" }, sliders),
  );
}
