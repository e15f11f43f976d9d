// @ts-check
// One of Python's figures as items, for the files that have no Plotly.

import { clipped } from "./lines.mjs";
import { figure, plain, textItem } from "./text.mjs";
import { add, range, scaled } from "./vectors.mjs";

/** @import { Figure } from "../wire.d.ts" */
/** @import { Look } from "./look.mjs" */
/** @typedef {{ left: number, top: number, width: number, height: number }} Place */

const TICKS = 5;

/** @param {number} corners @param {number} turn in parts of a side */
const polygon = (corners, turn) => [
  range(corners + 1).map((i) => {
    const angle = (2 * Math.PI * (i + turn)) / corners;
    return [Math.sin(angle), -Math.cos(angle)];
  }),
];
/** @param {number[][][]} square */
const diagonals = ([[a, b, c, d]]) => [
  [a, c],
  [b, d],
];
/** Plotly's symbols, as lines about the origin. @type {Record<string, number[][][]>} */
const SYMBOLS = {
  circle: polygon(10, 0),
  square: polygon(4, 0.5),
  diamond: polygon(4, 0),
  "triangle-up": polygon(3, 0),
  "triangle-down": polygon(3, 0.5),
  star: [range(6).map((i) => polygon(5, 0)[0][(2 * i) % 5])],
  "x-thin": diagonals(polygon(4, 0.5)),
};

/** The round numbers from `low` to `high`. @param {number} low @param {number} high @param {number} least step */
function roundNumbers(low, high, least) {
  const wanted = Math.max((high - low) / (TICKS + 1), least);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= wanted) ?? 10);
  const first = Math.ceil(low / step);
  return range(Math.floor(high / step) - first + 1).map((i) => (first + i) * step);
}

/**
 * An axis's ticks, and how far along it a value is; null for one that has no place.
 * @param {any} axis @param {(number | null)[]} values
 */
function scaleOf({ type, dtick, range: given }, values) {
  const isLog = type === "log";
  /** @param {number | null} value */
  const bent = (value) => (value === null ? Number.NaN : isLog ? Math.log10(value) : value);
  const all = values.map(bent).filter(Number.isFinite);
  const [least, most] = all.length ? [Math.min(...all), Math.max(...all)] : [0, 1];
  const margin = 0.03 * (most - least) || 1;
  const [low, high] = given ?? [least - margin, most + margin];
  const isWhole = isLog || all.every(Number.isInteger);
  const factors = dtick === "D2" ? [1, 2, 5] : [1];
  const ticks = roundNumbers(low - +isLog, high, isWhole ? 1 : 0)
    .flatMap((tick) => (isLog ? factors.map((factor) => factor * 10 ** tick) : tick))
    .filter((tick) => bent(tick) >= low && bent(tick) <= high);
  return {
    ticks,
    /** @param {number | null} value */
    share: (value) => (bent(value) - low) / (high - low),
  };
}

/** A colour such as "@ink" or "@ink30", as a colour and an opacity. @param {string} name @param {Look} look */
function paintOf(name, look) {
  const [, key, alpha = "ff"] = /^@([a-z]+\d?)(\w\w)?$/.exec(name) ?? [];
  return { color: look.colors[key], opacity: Number.parseInt(alpha, 16) / 255 };
}

/**
 * Items about the plot's own corner.
 * @param {any} curve @param {(number[] | null)[]} points @param {(number[] | null)[]} before
 * @param {{ width: number, height: number }} size @param {Look} look
 */
function curveItems({ mode, line, marker, fillcolor, connectgaps }, points, before, size, look) {
  const known = points.filter((point) => point !== null);
  const items = [];
  if (fillcolor && known.length) {
    const { color, opacity } = paintOf(fillcolor, look);
    /** @param {number[]} point */
    const inside = ([x, y]) => [x, Math.min(Math.max(y, 0), size.height)];
    const ring = [...known, ...before.filter((point) => point !== null).reverse()];
    items.push({ lines: [ring.map(inside)], fill: color, opacity });
  }
  if (mode.includes("lines") && line.width) {
    const { color, opacity } = paintOf(line.color, look);
    const dash = line.dash?.match(/\d+/g)?.map((/** @type {string} */ part) => +part * look.zoom);
    const lines = clipped(connectgaps ? known : points, { ...size, sees: () => false }, 0);
    items.push({ lines, stroke: color, opacity, width: line.width * look.zoom, dash });
  }
  if (mode.includes("markers")) {
    const { color } = paintOf(marker?.color ?? marker?.line.color ?? line.color, look);
    const reach = 0.6 * (marker?.size ?? 6) * look.zoom;
    const lines = known
      .filter(([, y]) => y >= 0 && y <= size.height)
      .flatMap((at) =>
        SYMBOLS[marker?.symbol ?? "circle"].map((stroke) =>
          stroke.map((way) => add(at, scaled(way, reach))),
        ),
      );
    items.push({ lines, fill: color, stroke: color, width: look.zoom });
  }
  return items;
}

/** @param {Figure} chart @param {Place} place @param {Look} look */
export function plotItems({ data, layout }, place, look) {
  const type = 13 * look.zoom;
  const [xTitle, yTitle] = [layout.xaxis.title.text || "step k", layout.yaxis.title.text];
  const corner = [place.left + 3.6 * type, place.top + (yTitle ? 1.8 : 0.6) * type];
  const size = {
    width: place.left + place.width - corner[0] - type,
    height: place.top + place.height - corner[1] - 2.8 * type,
  };
  const [across, up] = ["x", "y"].map((name) =>
    scaleOf(
      layout[`${name}axis`],
      data.flatMap((curve) => curve[name]),
    ),
  );
  /** @param {number | null} value */
  const xOf = (value) => across.share(value) * size.width;
  /** @param {number | null} value */
  const yOf = (value) => (1 - up.share(value)) * size.height;
  /** @param {string} text @param {number[]} at @param {number} [align] */
  const words = (text, at, align) =>
    textItem(plain(text, type), add(corner, at), { fill: look.color("muted") }, align);
  const points = data.map(({ x, y }) =>
    range(x.length).map((i) => (Number.isFinite(yOf(y[i])) ? [xOf(x[i]), yOf(y[i])] : null)),
  );
  const rules = up.ticks.map((tick) => [0, size.width].map((x) => [x, yOf(tick)]));
  /** @type {{ x0: number }[]} */
  const marked = layout.shapes ?? [];
  const uprights = marked
    .map(({ x0 }) => xOf(x0))
    .filter((x) => x >= 0 && x <= size.width)
    .map((x) => [0, size.height].map((y) => [x, y]));
  const drawn = [
    { lines: rules, stroke: look.color("grid"), width: look.zoom },
    { lines: uprights, stroke: look.color("muted"), width: look.zoom, dash: [2, 3] },
    ...data.flatMap((curve, i) => curveItems(curve, points[i], points[i - 1], size, look)),
  ];
  /** @type {{ text: string }[]} */
  const notes = layout.annotations ?? [];
  return [
    ...drawn.map((item) => ({
      ...item,
      lines: item.lines.map((/** @type {number[][]} */ line) => line.map((at) => add(corner, at))),
    })),
    ...up.ticks.map((tick) => words(figure(tick, 6), [-0.4 * type, yOf(tick)], 1)),
    ...across.ticks.map((tick) => words(figure(tick, 6), [xOf(tick), size.height + 0.8 * type])),
    words(xTitle, [size.width / 2, size.height + 2.1 * type]),
    ...(yTitle ? [words(yTitle, [-3.6 * type, -1.2 * type], 0)] : []),
    ...notes.map(({ text }) => words(text, [size.width, 0.6 * type], 1)),
  ];
}
