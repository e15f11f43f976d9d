// Mathematics in the panels. Text is only ever a text node.

import { state } from "../state/store.mjs";
import { fragment, h } from "./html.mjs";

const TAGS = {
  i: "i",
  sup: "sup",
  sub: "sub",
  span: "span",
  frac: "span.frac",
  root: "span.root",
  unseen: "span.unseen",
};
const piece = (part) =>
  Array.isArray(part) ? h(TAGS[part[0]], {}, ...part.slice(1).map(piece)) : part;

/** The server's typeset form: strings and [tag, …children]. */
export const math = (parts) => h("span.math", {}, ...parts.map(piece));

export const setName = (i) => `Q${String(i + 1).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit])}`;
export const setColor = (i) => `var(--set${i % state.looks.counts.set})`;
export const setLabel = (i) => h("b", { style: { color: setColor(i) } }, setName(i));
export const exact = (value) => String(value).replace("e+", "e");

/** A sentence in which each set's name has the set's colour. */
export function colored(text) {
  const indexOf = (name) => Number(name.slice(1).normalize("NFKC")) - 1;
  return fragment(
    ...text.split(/(Q[₀-₉]+)/).map((part, i) => (i % 2 ? setLabel(indexOf(part)) : part)),
  );
}
