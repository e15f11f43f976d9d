// @ts-check
// What the studies share.

import { h } from "../widgets/html.mjs";

/** @import { Content } from "../globals.d.ts" */
/** @import { Lab } from "../state/lab.mjs" */
/**
 * @typedef {object} StudyProps
 * @property {"steps" | "evaluations"} work
 * @property {Content} count The menu that chooses `work`.
 * @property {Content} entries The buttons that add variants.
 */

/** @param {Lab} lab */
export const isMethodLocked = ({ viewing }) =>
  viewing.isLocked("control") || viewing.isLocked("relaxation") || viewing.isLocked("perturbation");

/** A piece of a variant's line. @param {Lab} lab @param {number} i */
export function swatch(lab, i) {
  const strokeDasharray = lab.setup.looks.dashes[i].join(" ");
  const style = { stroke: `var(--variant${i})`, strokeWidth: 3, strokeDasharray };
  const line = React.createElement("path", { d: "M0 4H28", style });
  return h("svg.swatch", { viewBox: "0 0 28 8", "aria-hidden": true }, line);
}

/**
 * Every study has these parts, which the styles arrange for the side panel or the main area.
 * @param {{ settings: Content[], title?: string, chart?: Content, key: Content[] }} parts
 */
export const studyOf = ({ settings, title, chart, key }) =>
  h(
    "div.study",
    h("div.settings", ...settings),
    title && h("h2.title", title),
    chart,
    h("div.key", ...key),
  );
