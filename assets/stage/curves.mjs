// @ts-check
// Curves in space.

import { clipped } from "./lines.mjs";
import { add, range, scaled } from "./vectors.mjs";

/** The pieces of a curve that are on the stage. @param {number[][]} points @param {import("./camera.mjs").Camera} camera @returns {number[][][]} */
export function linesOf(points, camera) {
  const spots = points.map((point) => camera.place(point));
  return clipped(spots, camera);
}

/**
 * The points center + u cos t + v sin t, as t goes from 0 to `angle` in `count` steps.
 * @param {number[]} center @param {number[][]} axes @param {number} angle @param {number} count
 */
export const arc = (center, [u, v], angle, count) =>
  range(count + 1).map((i) => {
    const t = (i * angle) / count;
    return add(center, add(scaled(u, Math.cos(t)), scaled(v, Math.sin(t))));
  });
