// A form field for each kind of widget that the scene models name.

import { put } from "../state/editing.mjs";
import { useStore } from "../state/store.mjs";
import { Doubts } from "./doubts.mjs";
import { explained, fragment, h, iconButton } from "./html.mjs";
import { Slider, TextBox, textArea } from "./inputs.mjs";
import { PICKERS } from "./pickers.mjs";
import { exact, math } from "./typeset.mjs";

const axisName = (i, count) => (count <= 3 ? "xyz"[i] : `x${i + 1}`);

export const row = ({ label, help }, ...controls) =>
  h("div.field", h("span.name", help ? explained(label, help) : label), ...controls);

const numberBox = (path, value, label, props) =>
  h(TextBox, { key: label, path, label, text: exact(value), ...props });

function coordinates(path, vector, label) {
  return vector.map((value, i) =>
    numberBox([...path, i], value, `${label} ${axisName(i, vector.length)}`),
  );
}

/** For a vector that the scene may not hold yet: each box writes the whole of it. */
export function wholeVector(path, vector, label, wrap = (whole) => whole) {
  return vector.map((value, i) =>
    numberBox(path, value, `${label} ${axisName(i, vector.length)}`, {
      read: (typed) => wrap(vector.with(i, typed)),
    }),
  );
}

function slider(field, extra) {
  const { path, value, label, slider: range } = field;
  return fragment(
    row(field, numberBox(path, value, `${label} value`, { className: "figure" })),
    h(Slider, { path, value, label, range, ...extra }),
  );
}

// Half of the strength slider is the range that the theorem allows.
const STRENGTH = {
  range: [0, 2, 0.01],
  limit: 1,
  toValue: (place) => (place <= 1 ? place : Number((20 ** (place - 1)).toPrecision(2))),
  toPlace: (value) => (value <= 1 ? value : 1 + Math.log(value) / Math.log(20)),
};

function rows({ path, value, label, help }, extra = () => null) {
  return value.map((vector, i) =>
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

function points(field) {
  const { path, value } = field;
  const middle = value[0].map((first, i) => (first + value.at(-1)[i]) / 2);
  const remover = (i) =>
    iconButton("×", `Delete vertex ${i + 1}`, {
      disabled: value.length < 2,
      onClick: () => put(path, value.toSpliced(i, 1)),
    });
  return fragment(
    rows({ ...field, label: "Vertex" }, remover),
    h("button.quiet", { onClick: () => put(path, [...value, middle]) }, "+ Add a vertex"),
  );
}

function StepError({ path, value, label, help }) {
  const { k, scene } = useStore("k");
  const zero = scene.x0.map(() => 0);
  const padded = Array.from({ length: Math.max(k + 1, value.length) }, (_, i) => value[i] ?? zero);
  return row(
    { label, help },
    wholeVector(path, padded[k], "Error", (pick) => padded.with(k, pick)),
  );
}

function choice(field) {
  const { path, value, label, options } = field;
  const props = { "aria-label": label, value, onChange: ({ target }) => put(path, target.value) };
  return row(
    field,
    h(
      "select",
      props,
      options.map(({ name, label }) => h("option", { key: name, value: name }, label)),
    ),
  );
}

const plain = (props) => (field) =>
  row(
    field,
    h(TextBox, { path: field.path, label: field.label, text: exact(field.value ?? ""), ...props }),
  );
const typed = (props) => (field) => plain({ text: field.value, ...props })(field);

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
  vector: (field) => row(field, coordinates(field.path, field.value, field.label)),
  list: (field) => plain({ text: field.value.join("; ") })(field),
  slider: (field) => slider(field),
  lambda: (field) => slider(field, { limit: 2 }),
  strength: (field) => slider(field, STRENGTH),
  matrix: (field) => fragment(rows({ ...field, label: `${field.label} row` })),
  points,
  errors: (field) => h(StepError, field),
  choice,
  ...PICKERS,
};

export const Field = (field) => fragment(KINDS[field.kind](field), h(Doubts, { path: field.path }));

export const fieldsOf = (fields) =>
  fields.map((field) => h(Field, { key: `${field.path} ${field.kind}`, ...field }));
