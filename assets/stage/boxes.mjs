// @ts-check
// Upright rectangles, in pixels.

/** @import { Box } from "./types.d.ts" */

/** @param {number[]} middle @param {number} wide @param {number} high half of each side @returns {Box} */
export function boxAround([x, y], wide, high = wide) {
  return { left: x - wide, right: x + wide, top: y - high, bottom: y + high };
}

/** @param {Box} box @param {number} by @returns {Box} */
export function grown({ left, right, top, bottom }, by) {
  return { left: left - by, right: right + by, top: top - by, bottom: bottom + by };
}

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
export const sizeOf = (box) => ({ width: box.right - box.left, height: box.bottom - box.top });

/** Its border, as a closed line. @param {Box} box */
export const borderOf = (box) => [...cornersOf(box), [box.left, box.top]];

/** @param {{ width: number, height: number }} size @returns {Box} */
export function boxOf({ width, height }, left = 0, top = 0) {
  return { left, right: left + width, top, bottom: top + height };
}
