// @ts-check
// A ray over an image: the pixels that have an entry in a row of the linear system.

import { borderOf, middleOf, sizeOf } from "./boxes.mjs";
import { mix } from "./vectors.mjs";

/** @import { Box, Item } from "./types.d.ts" */
/** @typedef {{ set: number, row: number[] }} Ray */

/** The sides of pixels that part the ray from the rest. @param {number[]} row @param {Box[]} pixels @param {number} columns */
export function rayOutline(row, pixels, columns) {
  return pixels.flatMap((pixel, j) => {
    if (!row[j]) return [];
    const [isFirst, isLast] = [j % columns === 0, (j + 1) % columns === 0];
    const joined = [
      row[j - columns],
      !isLast && row[j + 1],
      row[j + columns],
      !isFirst && row[j - 1],
    ];
    const border = borderOf(pixel);
    return joined.flatMap((isJoined, side) => (isJoined ? [] : [border.slice(side, side + 2)]));
  });
}

/**
 * A dot's area is in proportion to its entry, and a negative entry is a ring.
 * @param {Ray} ray @param {Box[]} pixels @param {number} columns
 * @param {import("./look.mjs").Look} look @returns {Item[]}
 */
export function rayItems({ set, row }, pixels, columns, look) {
  const { color } = look.role("set", set);
  const paper = look.color("paper");
  const side = sizeOf(pixels[0]).width;
  const width = Math.min(side / 7, 3.5 * look.zoom);
  const sides = rayOutline(row, pixels, columns);
  /** Each side runs on by half its width, to close the corners. @param {string} stroke @param {number} wide */
  const outline = (stroke, wide) => {
    const over = wide / 2 / side;
    const lines = sides.map(([from, to]) => [mix(from, to, -over), mix(from, to, 1 + over)]);
    return { lines, stroke, width: wide };
  };
  const most = Math.max(...row.map(Math.abs));
  const dots = row.flatMap((entry, j) => {
    const [fill, stroke] = entry > 0 ? [color, paper] : [paper, color];
    const radius = Math.min(0.16 * side, 9 * look.zoom) * Math.sqrt(Math.abs(entry) / most);
    return entry ? [{ dots: [middleOf(pixels[j])], radius, fill, stroke, width: width / 3 }] : [];
  });
  // Paper under the colour makes it show on black and on white alike.
  return [outline(paper, 1.7 * width), outline(color, width), ...dots];
}
