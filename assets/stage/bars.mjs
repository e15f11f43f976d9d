// @ts-check
// xᵏ as a bar for each coordinate. The step's points and the truth are ticks across the bars.

import { number, onOneLine } from "../state/captions.mjs";
import { sizeOf } from "./boxes.mjs";
import { lanesOf, worded } from "./lanes.mjs";
import { arrowHead } from "./lines.mjs";
import { roundStep } from "./plot.mjs";
import { figure, plain, textItem } from "./text.mjs";
import { marksAt, markText } from "./timeline.mjs";
import { range } from "./vectors.mjs";

/** @import { Coordinates } from "../wire.d.ts" */
/** @import { Box, Display, Item, Mark, Sight } from "./types.d.ts" */
/**
 * A point as a tick in each column. `reach` is the share of the column that the tick spans.
 * @typedef {{ at: number[], text: string, line: Item, reach: number, isListed: boolean }} Series
 */

const WIDEST = 130; // pixels of a column
const BAR = 0.62; // of a column
const FADED = 0.3;
const MAX_NAMED = 3; // images in the legend
const TYPE = 13;
/** Ticks that often coincide differ in width and reach. @type {Record<string, number[]>} */
const TICKS = { image: [6, 0.8], truth: [2.5, 0.96], iterate: [3, BAR] };

/** @param {Mark} mark @param {Sight} sight @returns {Series} */
function seriesOf(mark, sight) {
  const { name, at, role, progress, isFaded, siblings } = mark;
  const [width, reach] = TICKS[name] ?? [2.5, 0.8];
  const isCrowd = siblings > MAX_NAMED;
  const line = {
    ...role.line,
    stroke: role.text,
    width: (isCrowd ? 1.5 : width) * sight.look.zoom,
    opacity: progress * (isFaded ? FADED : 1),
  };
  return {
    at,
    text: onOneLine(markText(mark.label, mark, sight)),
    line,
    reach,
    isListed: !isCrowd,
  };
}

/** The axis holds the whole run, and grows for a step that leaves it. @param {number[]} span @param {number[][]} points */
function axisOf([least, most], points) {
  const values = points.flat().filter(Number.isFinite);
  const low = values.reduce((a, b) => Math.min(a, b), least);
  const high = values.reduce((a, b) => Math.max(a, b), most);
  const step = roundStep(high - low, 0);
  const first = Math.ceil(low / step);
  const ticks = range(Math.floor(high / step) - first + 1).map((i) => (first + i) * step);
  const margin = 0.04 * (high - low);
  return { low: low - margin, high: high + margin, ticks };
}

/** From the top of a bar to the next iterate, where there is room. @param {number[]} from @param {number[]} to @param {number} size */
const arrow = (from, to, size) =>
  Math.abs(to[1] - from[1]) > 3 ? [[from, to], arrowHead(from, to, size)] : [];

/** @param {Coordinates} coordinates @param {Sight} sight @param {Box} area @returns {Display} */
export function barsOf({ span, words }, sight, area) {
  const { look } = sight;
  const lanes = lanesOf(sight);
  const [{ at: x, k, name: racer }] = lanes.filter(({ isOwn }) => isOwn);
  const marks = marksAt(sight).filter(({ kind }) => kind === "point");
  /** @type {Series[]} */
  const series = [
    ...marks.map((mark) => seriesOf(mark, sight)),
    ...lanes
      .filter(({ isOwn }) => !isOwn)
      .map(({ at, name = "", variant }) => {
        const line = look.role("variant", variant).solid;
        return { at, text: name, line, reach: 0.8, isListed: true };
      }),
  ];
  const { low, high, ticks } = axisOf(span, [x, ...series.map(({ at }) => at)]);

  const type = TYPE * look.zoom;
  const numbers = ticks.map((tick) => plain(figure(tick), type));
  const gutter = Math.max(...numbers.map(({ width }) => width), 2 * type) + 0.5 * type;
  const room = sizeOf(area).width - gutter;
  const column = Math.min(room / x.length, WIDEST * look.zoom);
  const left = area.left + gutter + (room - column * x.length) / 2;
  const bottom = area.bottom - 1.5 * type;
  /** @param {number} j */
  const xOf = (j) => left + (j + 0.5) * column;
  /** @param {number} value */
  const yOf = (value) => bottom - ((value - low) / (high - low)) * (bottom - area.top);
  /** @param {number} value */
  const rule = (value) => [left, left + column * x.length].map((end) => [end, yOf(value)]);
  /** @param {Series} each @returns {Item} */
  const ticksOf = ({ at, line, reach }) => ({
    lines: at.map((v, j) => [-reach, reach].map((side) => [xOf(j + side / 2), yOf(v)])),
    ...line,
  });

  const bar = look.role("bar");
  const muted = { fill: look.color("muted") };
  const every = roundStep((6 * 2.4 * type) / column, 1);
  const next = marks.find(({ name }) => name === "iterate");
  const head = Math.min(0.45 * column, 12 * look.zoom);
  const arrows = next?.at.flatMap((/** @type {number} */ to, /** @type {number} */ j) =>
    arrow([xOf(j), yOf(x[j])], [xOf(j), yOf(x[j] + next.progress * (to - x[j]))], head),
  );
  const items = [
    { lines: ticks.map(rule), stroke: look.color("grid"), width: look.zoom },
    ...x.map((value, j) => ({
      box: [xOf(j - BAR / 2), yOf(Math.max(value, 0)), BAR * column, Math.abs(yOf(value) - yOf(0))],
      fill: bar.color,
      opacity: bar.fill,
    })),
    { lines: [rule(0)], stroke: look.color("muted"), width: look.zoom },
    ...series.map(ticksOf),
    { lines: arrows ?? [], stroke: look.color("ink"), width: Math.min(column / 6, 2 * look.zoom) },
    ...numbers.map((text, i) => textItem(text, [left - 0.5 * type, yOf(ticks[i])], muted, 1)),
    ...range(x.length)
      .filter((j) => (j + 1) % every === 0)
      .map((j) => textItem(plain(String(j + 1), type), [xOf(j), bottom + 0.9 * type], muted)),
  ];

  const name = [racer, worded(words.iterate, { k })].filter(Boolean).join(": ");
  const listed = series.filter(({ isListed, line }) => isListed && line.opacity);
  const crowd = series.filter(({ isListed, line }) => !isListed && line.opacity);
  const legend = [
    { text: name, fills: [bar.color], opacity: bar.fill },
    ...crowd.slice(0, 1).map(({ line }) => ({
      text: worded(words.images, { count: crowd.length }),
      line,
    })),
    ...listed.map(({ text, line }) => ({ text, line })),
  ];
  const cells = range(x.length).map((j) => ({
    box: { left: xOf(j - 0.5), right: xOf(j + 0.5), top: area.top, bottom },
    say: () => [
      worded(words.coordinate, { n: j + 1 }),
      ...[{ text: name, at: x }, ...listed].map(({ text, at }) => `${text}: ${number(at[j], 4)}`),
    ],
  }));
  return { items, legend, cells };
}
