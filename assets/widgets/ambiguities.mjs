// @ts-check
// Warnings about text that could be read in two ways.

import { useDerived } from "./context.mjs";
import { fragment, h } from "./html.mjs";

/** @param {string[]} texts */
export const warnings = (texts) =>
  fragment(...texts.map((text) => h("p.doubt", { role: "status" }, text)));

/**
 * Those about the part of the scene at `path`.
 * @param {{ path: (string | number)[] }} props
 */
export function Ambiguities({ path }) {
  const texts = useDerived((lab) =>
    lab.drawing.state.forms.ambiguities
      .filter((doubt) => path.every((part, i) => part === doubt.path[i]))
      .map((doubt) => doubt.text)
      .join("\0"),
  );
  return warnings(texts ? texts.split("\0") : []);
}
