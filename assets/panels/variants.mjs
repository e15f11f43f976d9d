// @ts-check
// What the studies share.

import { entriesOf, h, select, toggle } from "../widgets/html.mjs";

/** @import { Content } from "../globals.d.ts" */
/** @import { Lab } from "../state/lab.mjs" */
/** @import { RaceRow } from "../wire.d.ts" */
/**
 * @typedef {object} StudyProps
 * @property {"steps" | "evaluations"} work
 * @property {Content} count The menu that chooses `work`.
 * @property {Content} entries The menu that adds variants.
 */

const HEADS = ["steps", "evaluations", "observed", "theory"];
export const RACE_TITLE = "The largest residual of each variant";
export const COST_TITLE = "The cost of each variant";

/** @param {Lab} lab */
export const isMethodLocked = ({ viewing }) =>
  viewing.isLocked("control") || viewing.isLocked("relaxation") || viewing.isLocked("perturbation");

/** A piece of a variant's line. @param {Lab} lab @param {number} i */
function swatch(lab, i) {
  const strokeDasharray = lab.setup.looks.dashes[i].join(" ");
  const style = { stroke: `var(--variant${i})`, strokeWidth: 3, strokeDasharray };
  const line = React.createElement("path", { d: "M0 4H28", style });
  return h("svg.swatch", { viewBox: "0 0 28 8", "aria-hidden": true }, line);
}

/** @param {Lab} lab @param {RaceRow[]} rows @param {(row: RaceRow, i: number) => Content} headOf */
export function raceTable(lab, rows, headOf) {
  const colSpan = HEADS.length;
  const bodies = rows.map((row, i) => {
    const head = h("div.field", swatch(lab, i), headOf(row, i));
    return h(
      "tbody",
      h("tr", h("th", { colSpan, scope: "rowgroup" }, head)),
      h("tr", ...row.cells.map((cell) => h("td", cell))),
      row.cost && h("tr.end-cost", h("td", { colSpan }, `ends at ${row.cost}`)),
      h("tr", h("td.about", { colSpan }, row.about)),
    );
  });
  const heads = HEADS.map((head) => h("th", { scope: "col" }, head));
  return h("table.race", h("thead", h("tr", ...heads)), ...bodies);
}

/**
 * Every study has these parts, which the styles arrange for the side panel or the main area.
 * @param {{ settings?: Content[], title?: string, chart?: Content, key: Content[] }} parts
 */
export const studyOf = ({ settings = [], title, chart, key }) =>
  h(
    "div.study",
    h("div.settings", ...settings),
    title && h("h2.title", title),
    chart,
    h("div.key", ...key),
  );

/** @typedef {<Name extends string>(label: string, chosen: Name, labels: Record<Name, string>, choose: (name: Name) => unknown) => Content} Picker */

/** A row of buttons, of which one is pressed. @type {Picker} */
export function segments(label, chosen, labels, choose) {
  const buttons = entriesOf(labels).map(([name, text]) =>
    toggle(text, name === chosen, () => choose(name)),
  );
  return h("div.segments", { role: "group", "aria-label": label }, buttons);
}

/** @type {Picker} */
export function dropdown(label, chosen, labels, choose) {
  const menu = select(chosen, entriesOf(labels), choose, { "aria-label": label });
  return h("label.field", h("span.name", label), menu);
}
