// @ts-check
// A picture that stands alone: the stage, with the charts and keys beside it and the words below.

import { captionAt } from "../state/reading.mjs";
import { setName } from "../widgets/typeset.mjs";
import { everything } from "./paint.mjs";
import { isOn } from "./scenery.mjs";
import { bestBackdrop } from "./shapes.mjs";
import { Sheet } from "./sheet.mjs";
import { figure } from "./text.mjs";

/** @import { Figure, StartMap, SweepRow } from "../wire.d.ts" */
/** @import { Entry } from "./sheet.mjs" */
/** @import { Sight } from "./surface.mjs" */
/**
 * A chart that is on screen. `signs` names the variants of one that has dots.
 * @typedef {{ title: string, figure: Figure, signs?: SweepRow[], notes?: string[] }} Exhibit
 */

const SIDE = 400;
const SMALL_PRINT = { scale: 0.85, color: "muted" };
const MOST_SETS = 8;
const LONGEST_STATEMENT = 70;
const ALONE = { width: 760, height: 480 }; // an enlarged chart

/** @param {string} text */
const grouped = (text) =>
  /^([\d.]+|\w|\([^()]*\)[⁰¹²³⁴-⁹]*|\w[²³])$/.test(text) ? text : `(${text})`;
/** @param {string} digits @param {string} mark */
const shifted = (digits, mark) => (/** @type {string[]} */ parts) => {
  const text = parts.join("");
  return /^\d+$/.test(text) ? text.replace(/\d/g, (d) => digits[+d]) : mark + grouped(text);
};
/** @type {Record<string, (parts: string[]) => string>} */
const ON_ONE_LINE = {
  sup: shifted("⁰¹²³⁴⁵⁶⁷⁸⁹", "^"),
  sub: shifted("₀₁₂₃₄₅₆₇₈₉", "_"),
  frac: (parts) => parts.filter(Boolean).map(grouped).join("/"),
  root: (parts) => grouped(parts.join("")),
  unseen: ([sign]) => (sign === "*" ? "·" : ""),
};

/** The server's typeset form as plain text. @param {any} part @returns {string} */
function oneLine(part) {
  if (!Array.isArray(part)) return part;
  const parts = part.slice(1).map(oneLine);
  return ON_ONE_LINE[part[0]]?.(parts) ?? parts.join("");
}

/** @param {Sight} sight @returns {Entry[]} */
function setEntries(sight) {
  const { picture, camera, forms, look } = sight;
  const { shapes } = bestBackdrop(/** @type {any} */ (picture.stage), camera);
  /** @type {import("../wire.d.ts").Shape[]} */
  const shown = shapes.filter((/** @type {any} */ shape) => isOn(shape, sight));
  const sets = shown.flatMap(({ role, set }) => (role === "set" && set !== null ? [set] : []));
  const entries = sets.slice(0, MOST_SETS).map((set) => {
    const { name, statement, kind } = forms.cards[set];
    const text = statement.map(oneLine).join("");
    const said = text.length > LONGEST_STATEMENT ? kind : text;
    const { color, solid } = look.role("set", set);
    return { text: `${setName(set)}${name ? ` (${name})` : ""}: ${said}`, color, line: solid };
  });
  const meets = shown
    .filter(({ layer }) => layer === "q")
    .map(({ role }) => look.role(role))
    .map(({ about, color, fill }) => ({ text: about, fills: [color], opacity: fill }));
  const more = sets.length - MOST_SETS;
  return [...entries, ...(more > 0 ? [{ text: `and ${more} more` }] : []), ...meets];
}

/** @param {Sight} sight @returns {Entry[]} */
function raceEntries({ race, look, study, scene }) {
  if (!race || !scene.variants || study === "map") return [];
  return race.rows.map(({ name, cells: [steps] }, i) => ({
    text: study === "race" ? `${name} · steps: ${steps}` : name,
    line: look.role("variant", i).line,
  }));
}

/** @param {Sheet} sheet @param {Exhibit} exhibit @param {number} height */
function addChart(sheet, { title, figure, signs = [] }, height) {
  sheet.say(title, { weight: "bold" });
  sheet.chart(figure, height);
  for (const { variant: number, sign, name } of signs)
    sheet.say(`${sign} ${name}`, { scale: 0.92, color: "variant", number });
}

/** @param {Sheet} sheet @param {StartMap} map @param {string} theme */
function addKey(sheet, { legend, colors }, theme) {
  sheet.say(legend.title, { weight: "bold" });
  for (const { title, entries } of legend.keys) {
    sheet.say(title, { scale: 0.92, color: "muted" });
    const patches = entries.map(({ kind, label, share }) => ({
      text: share ? `${label} (${share})` : label,
      fills: colors[theme][kind].map((rgb) => `rgb(${rgb})`),
    }));
    sheet.list(patches, { isColumn: true, isScale: legend.isScale });
  }
  sheet.say(legend.note, SMALL_PRINT);
}

/**
 * The stage keeps its place in the corner, unless a chart is enlarged and takes that place.
 * @param {Sight} sight
 * @param {{ exhibits: Exhibit[], theme: string, isEnlarged: boolean }} shown
 */
export function slideOf(sight, { exhibits, theme, isEnlarged }) {
  const { look, scene, forms, picture, k, veiled } = sight;
  const map = /** @type {StartMap | null} */ (sight.map);
  const stage = isEnlarged ? { width: 0, height: 0 } : sight.camera;
  const sideWidth = look.zoom * (isEnlarged ? ALONE.width : exhibits.length || map ? SIDE : 0);
  const side = new Sheet(stage.width, 0, sideWidth, look);
  const chartHeight = isEnlarged
    ? ALONE.height * look.zoom
    : Math.max(stage.height / (exhibits.length + 0.7), 160 * look.zoom);
  for (const exhibit of exhibits) addChart(side, exhibit, chartHeight);
  if (map) addKey(side, map, theme);
  const variants = raceEntries(sight);
  const isBeside = sight.study === "race" && sideWidth > 0;
  if (isBeside) side.list(variants, { isColumn: !isEnlarged });
  for (const note of exhibits.flatMap(({ notes }) => notes ?? [])) side.say(note, SMALL_PRINT);

  const width = Math.ceil(stage.width + sideWidth);
  const foot = new Sheet(0, Math.max(stage.height, side.bottom), width, look);
  const values = forms.parameters.map(({ name, value }) => `${name} = ${figure(value)}`);
  const heading = [scene.title, values.join(", ")].filter(Boolean).join(" · ");
  if (heading) foot.say(heading, { scale: 1.15, weight: "bold" });
  if (!isEnlarged && !veiled) foot.say(captionAt(picture, k).join(". "), { scale: 1.15 });
  if (!isEnlarged) foot.list([...setEntries(sight), ...(isBeside ? [] : variants)]);

  const height = Math.ceil(foot.bottom + foot.type / 2);
  // The stage's items run past its edges, so paper is laid over the rest.
  const paper = [
    [stage.width, 0, width - stage.width + 1, height],
    [0, stage.height, width + 1, height - stage.height + 1],
  ].map((box) => ({ box, fill: look.color("paper") }));
  const items = [...(isEnlarged ? [] : everything(sight)), ...paper, ...side.items, ...foot.items];
  return { items, size: { width, height } };
}
