// @ts-check
// Orders, blocks and weights, edited by picking sets. The scene numbers sets from 1.

import { useLab, usePart } from "./context.mjs";
import { fragment, h, iconButton, quietButton, toggle } from "./html.mjs";
import { Slider, TextBox } from "./inputs.mjs";
import { Folding } from "./popups.mjs";
import { exact, setColor, setLabel, setName } from "./typeset.mjs";

/** @import { Attributes, Content } from "../globals.d.ts" */
/** @import { Lab } from "../state/lab.mjs" */
/** @import { FieldOf } from "./fields.mjs" */

/** @param {Lab} lab */
const allNumbers = (lab) => lab.scene.sets.map((_, i) => i + 1);
/** @param {string} label @param {Content[]} children */
const line = (label, ...children) =>
  h(
    "div.chips",
    { key: label, role: "group", "aria-label": label },
    h("span.name", label),
    ...children,
  );
/** @param {number} n @param {Attributes} props */
const chip = (n, props) =>
  h("button.chip", { key: n, style: { "--color": setColor(n - 1) }, ...props }, setName(n - 1));

/**
 * A chip for each set, lit if it is in `members`. The last one cannot be put out.
 * @param {Lab} lab @param {number[]} members @param {(string | number)[]} path
 */
function memberChips(lab, members, path) {
  return allNumbers(lab).map((n) => {
    const toggled = allNumbers(lab).filter((i) => members.includes(i) !== (i === n));
    const onClick = () => toggled.length && lab.editor.put(path, toggled);
    return chip(n, { "aria-pressed": members.includes(n), onClick });
  });
}

/** @param {FieldOf<number[] | null>} field @param {Lab} lab */
function order({ path, value, label, help }, lab) {
  const order = value ?? allNumbers(lab);
  const drops = order.slice(0, 200).map((n, i) =>
    chip(n, {
      key: i,
      className: "on",
      "aria-label": `Drop turn ${i + 1}, ${setName(n - 1)}`,
      onClick: () => order.length > 1 && lab.editor.put(path, order.toSpliced(i, 1)),
    }),
  );
  /** @param {number} n */
  const append = (n) =>
    chip(n, {
      "aria-label": `Add a turn of ${setName(n - 1)}`,
      onClick: () => lab.editor.put(path, [...order, n]),
    });
  const summary = `${label}: ${value ? value.slice(0, 40).join(", ") : "as listed"}`;
  return h(Folding, { summary, help }, () =>
    fragment(
      line("Turns", drops),
      line("Add", allNumbers(lab).map(append)),
      h("p.about", "Click a turn to drop it."),
    ),
  );
}

/** @param {FieldOf<number[][]>} field @param {Lab} lab */
function blocks({ path, value, label }, lab) {
  /** @param {number[]} members @param {number} i */
  const block = (members, i) =>
    line(
      `Block ${i + 1}`,
      memberChips(lab, members, [...path, i]),
      iconButton("×", `Delete block ${i + 1}`, {
        disabled: value.length < 2,
        onClick: () => lab.editor.put(path, value.toSpliced(i, 1)),
      }),
    );
  const listed = value.slice(0, 8).map((members) => `{${members.join(", ")}}`);
  const add = () => lab.editor.put(path, [...value, [1]]);
  return h(Folding, { summary: `${label}: ${listed.join(" ")}` }, () =>
    fragment(value.map(block), quietButton("+ Add a block", add)),
  );
}

/** @param {FieldOf<number[] | null>} field @param {Lab} lab */
function weights({ path, value, written, label, help }, lab) {
  const shares = value ?? allNumbers(lab).map(() => 1);
  const texts = written ?? shares;
  const most = Math.max(4, Math.ceil(Math.max(...shares)));
  /** @param {number} share @param {number} i */
  const one = (share, i) => {
    const common = { path, read: (/** @type {any} */ given) => texts.with(i, given) };
    const name = `${label} of ${setName(i)}`;
    const isPlain = texts[i] === share; // a slider would overwrite an expression
    const className = isPlain ? "figure" : "";
    return h(
      "div.field",
      { key: i },
      setLabel(i),
      isPlain && h(Slider, { ...common, label: name, value: share, range: [0, most, 0.05] }),
      h(TextBox, { ...common, label: `${name} value`, text: exact(texts[i]), className }),
    );
  };
  const equalizer = value && quietButton("Make them equal", () => lab.editor.put(path, null));
  return h(Folding, { summary: `${label}: ${value ? "as set" : "equal"}`, help }, () =>
    fragment(shares.map(one), equalizer),
  );
}

/** One set, or none for each in turn. @param {FieldOf<number | null>} field @param {Lab} lab */
function set({ path, value, label }, lab) {
  return line(
    label,
    toggle("in turn", value === null, () => lab.editor.put(path, null), { className: "small" }),
    allNumbers(lab).map((n) =>
      chip(n, { "aria-pressed": n === value, onClick: () => lab.editor.put(path, n) }),
    ),
  );
}

/** @param {FieldOf<number[][]>} field */
function Picks({ path, value, label }) {
  const lab = useLab();
  const { gathered } = usePart("selection", "gathered");
  const [gathers, setGathers] = React.useState(false);
  const chips = allNumbers(lab).map((n) =>
    chip(n, {
      "aria-pressed": gathered.includes(n - 1),
      onClick: ({ shiftKey }) => lab.selection.pick(n - 1, shiftKey || gathers),
    }),
  );
  const together = () => {
    if (gathers && gathered.length) lab.selection.pick(gathered[0], false);
    setGathers(!gathers);
  };
  return fragment(
    line(label, chips),
    quietButton(gathers ? "Use these together" : "Gather several", together),
    value.length > 0 && quietButton("Clear my picks", () => lab.editor.put(path, [])),
  );
}

/** @type {import("./fields.mjs").Kinds} */
export const PICKERS = {
  order,
  blocks,
  weights,
  set,
  subset: ({ path, value, label }, lab) => line(label, memberChips(lab, value, path)),
  picks: (field) => h(Picks, field),
};
