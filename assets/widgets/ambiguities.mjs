// @ts-check
// Warnings about text that could be read in two ways.

import { useDerived } from "./context.mjs";
import { fragment, h } from "./html.mjs";

/** @param {string[]} texts */
export const warnings = (texts) =>
  fragment(...texts.map((text) => h("p.ambiguity", { role: "status" }, text)));

/** Those about the part of the scene at `path`. @param {{ path: (string | number)[] }} props */
export function Ambiguities({ path }) {
  // Joined, since a new array would count as a change.
  const texts = useDerived((lab) =>
    lab.drawing.state.forms.ambiguities
      .filter((ambiguity) => path.every((part, i) => part === ambiguity.path[i]))
      .map((ambiguity) => ambiguity.text)
      .join("\0"),
  );
  return warnings(texts ? texts.split("\0") : []);
}
