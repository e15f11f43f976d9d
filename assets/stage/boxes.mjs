// @ts-check
// Upright rectangles, in pixels.

/** @import { Box } from "./types.d.ts" */

/** @param {number[]} middle @param {number} wide @param {number} high half of each side @returns {Box} */
export const boxAround = ([x, y], wide, high = wide) => ({
  left: x - wide,
  right: x + wide,
  top: y - high,
  bottom: y + high,
});

/** @param {Box} box @param {number} by @returns {Box} */
export const grown = ({ left, right, top, bottom }, by) => ({
  left: left - by,
  right: right + by,
  top: top - by,
  bottom: bottom + by,
});

/** @param {Box} a @param {Box} b */
export const overlaps = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** @param {Box} box @param {number[]} pixel */
export const holds = ({ left, right, top, bottom }, [x, y]) =>
  x >= left && x <= right && y >= top && y <= bottom;

/** @param {Box} box */
export const cornersOf = ({ left, right, top, bottom }) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

/** @param {Box} box */
export const middleOf = ({ left, right, top, bottom }) => [(left + right) / 2, (top + bottom) / 2];

/** @param {Box} box */
export const sizeOf = ({ left, right, top, bottom }) => ({
  width: right - left,
  height: bottom - top,
});

/** Its border, as a closed line. @param {Box} box */
export const borderOf = (box) => [...cornersOf(box), [box.left, box.top]];
