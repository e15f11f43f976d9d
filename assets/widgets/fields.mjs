// @ts-check
// A form field for each kind of widget that the scene models name.

import { MOST_COORDINATES, pointText } from "../stage/text.mjs";
import { Ambiguities } from "./ambiguities.mjs";
import { useLab, usePart } from "./context.mjs";
import { explained, fragment, h, iconButton, select } from "./html.mjs";
import { Slider, TextBox, textArea } from "./inputs.mjs";
import { PICKERS } from "./pickers.mjs";
import { Folding } from "./popups.mjs";
import { exact, math } from "./typeset.mjs";

/** @import { Content } from "../globals.d.ts" */
/** @import { Path } from "../state/editor.mjs" */
/** @import { Lab } from "../state/lab.mjs" */
/** @import { Field as Described } from "../wire.d.ts" */
/** @import { BoxProps, SliderProps } from "./inputs.mjs" */
/** @template Value @typedef {Omit<Described, "value"> & { value: Value }} FieldOf */
/** @typedef {Record<string, (field: Described, lab: Lab) => Content>} Kinds */

/** @param {number} i @param {number} count */
const axisName = (i, count) => (count <= 3 ? "xyz"[i] : `x${i + 1}`);

/** @param {{ label: string, help?: string }} named @param {Content[]} controls */
export const row = ({ label, help }, ...controls) =>
  h("div.field", h("span.name", help ? explained(label, help) : label), ...controls);

/** @param {Path} path @param {number | string} value @param {string} label @param {Partial<BoxProps>} [props] */
const numberBox = (path, value, label, props) =>
  h(TextBox, { key: label, path, label, text: exact(value), ...props });

/** @param {Path} path @param {(number | string)[]} vector @param {string} label */
function coordinates(path, vector, label) {
  const isLong = vector.some((value) => typeof value === "string" && value.length > 7);
  return vector.map((value, i) =>
    numberBox([...path, i], value, `${label} ${axisName(i, vector.length)}`, {
      className: isLong ? "long" : "",
    }),
  );
}

/**
 * For a vector that the scene may not hold yet: each box writes the whole of it.
 * @param {Path} path @param {any[]} vector @param {string} label @param {(whole: any[]) => unknown} wrap
 */
export function wholeVector(path, vector, label, wrap = (whole) => whole) {
  return vector.map((value, i) =>
    numberBox(path, value, `${label} ${axisName(i, vector.length)}`, {
      read: (typed) => wrap(vector.with(i, typed)),
    }),
  );
}

/** @param {Described} field @param {Partial<SliderProps>} [extra] */
function slider(field, extra) {
  const { path, value, written = value, label } = field;
  const range = field.slider ?? [0, 1, 0.01];
  const isPlain = written === value; // a slider would overwrite an expression
  const box = numberBox(path, written, `${label} value`, { className: isPlain ? "figure" : "" });
  return fragment(
    row(field, box, !isPlain && h("b", `= ${Number(value.toPrecision(4))}`)),
    isPlain && h(Slider, { path, value, label, range, ...extra }),
  );
}

// Half of the strength slider is the range that the theorem allows.
/** @type {Partial<SliderProps>} */
const STRENGTH = {
  range: [0, 2, 0.01],
  limit: 1,
  toValue: (place) => (place <= 1 ? place : Number((20 ** (place - 1)).toPrecision(2))),
  toPlace: (value) => (value <= 1 ? value : 1 + Math.log(value) / Math.log(20)),
};

/** A long one is folded, so that it leaves the rest of the form in reach. @param {Described} field */
function vectorField(field) {
  const { path, value, written, label, help } = field;
  const boxes = () => row(field, coordinates(path, written, label));
  if (value.length <= MOST_COORDINATES) return boxes();
  return h(Folding, { summary: `${label}: ${pointText(value, 3)}`, help }, boxes);
}

/** @param {FieldOf<number[][]>} field @param {(i: number) => Content} extra */
function rows({ path, written, label, help }, extra = () => null) {
  return /** @type {(number | string)[][]} */ (written).map((vector, i) =>
    h(
      "div",
      { key: i },
      row(
        { label: `${label} ${i + 1}`, help },
        coordinates([...path, i], vector, `${label} ${i + 1}`),
        extra(i),
      ),
    ),
  );
}

/** @param {FieldOf<number[][]>} field @param {Lab} lab */
function points(field, { editor }) {
  const { path, value, written } = field;
  const middle = value[0].map((first, i) => (first + value[value.length - 1][i]) / 2);
  /** @param {number} i */
  const remover = (i) =>
    iconButton("×", `Delete vertex ${i + 1}`, {
      disabled: value.length < 2,
      onClick: () => editor.put(path, written.toSpliced(i, 1)),
    });
  return fragment(
    rows({ ...field, label: "Vertex" }, remover),
    h("button.quiet", { onClick: () => editor.put(path, [...written, middle]) }, "+ Add a vertex"),
  );
}

/** @param {FieldOf<number[][]>} field */
function StepError({ path, written: value, label, help }) {
  const { k } = usePart("player", "k");
  const zero = useLab().scene.x0.map(() => 0);
  const padded = Array.from({ length: Math.max(k + 1, value.length) }, (_, i) => value[i] ?? zero);
  return row(
    { label, help },
    wholeVector(path, padded[k], "Error", (pick) => padded.with(k, pick)),
  );
}

/** @param {FieldOf<string>} field @param {Lab} lab */
function choice(field, { editor }) {
  const { path, value, label, options = [] } = field;
  const menu = select(
    value,
    options.map(({ name, label }) => [name, label]),
    (name) => editor.put(path, name),
    { "aria-label": label },
  );
  return row(field, menu);
}

/** @param {Partial<BoxProps>} [props] @returns {(field: Described) => Content} */
const plain = (props) => (field) =>
  row(
    field,
    h(TextBox, {
      path: field.path,
      label: field.label,
      text: exact(field.written ?? field.value ?? ""),
      ...props,
    }),
  );
/** @param {Partial<BoxProps>} props @returns {(field: Described) => Content} */
const typed = (props) => (field) => plain({ text: field.value, ...props })(field);

/** @type {Kinds} */
const KINDS = {
  number: plain(),
  count: plain(),
  optional: plain({ placeholder: "off", read: (text) => text.trim() || null }),
  text: typed({ placeholder: "optional" }),
  formula: (field) =>
    fragment(
      typed({ className: "formula", box: textArea })(field),
      field.reading && h("p.reading", math(field.reading)),
    ),
  vector: vectorField,
  list: (field) => plain({ text: field.written.join("; ") })(field),
  slider: (field) => slider(field),
  lambda: (field) => slider(field, { limit: 2 }),
  strength: (field) => slider(field, STRENGTH),
  matrix: (field) => fragment(rows({ ...field, label: `${field.label} row` })),
  points,
  errors: (field) => h(StepError, field),
  choice,
  ...PICKERS,
};

/** @param {Described} field */
export const Field = (field) =>
  fragment(KINDS[field.kind](field, useLab()), h(Ambiguities, { path: field.path }));

/** @param {Described[]} fields */
export const fieldsOf = (fields) =>
  fields.map((field) => h(Field, { key: `${field.path} ${field.kind}`, ...field }));
