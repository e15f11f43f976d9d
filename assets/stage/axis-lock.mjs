// @ts-check
// A drag in space that is held to an axis or to the floor.

import { add, axis, dot, length, scaled } from "./vectors.mjs";

/** @import { Hold } from "../state/selection.mjs" */
/** @import { Camera } from "./camera.mjs" */

export const END_ON = 0.12; // a way that looks shorter than this would fling the point off

/**
 * The move that follows the pointer as closely as the hold lets it.
 * @param {number[]} shown The pointer's move, at scale 1. @param {Hold | null} hold @param {Camera} camera
 * @returns {number[]}
 */
export function heldMove(shown, hold, camera) {
  if (!hold || !camera.isSpace) return camera.vector(shown);
  // Unit vectors that span the hold, and that the screen shows at right angles.
  const { right } = camera;
  const ways =
    hold === "floor" ? [right, [-right[1], right[0], 0]] : [axis("xyz".indexOf(hold), 3)];
  const moves = ways.map((way) => {
    const seen = camera.direction(way);
    return scaled(way, length(seen) < END_ON ? 0 : dot(shown, seen) / dot(seen, seen));
  });
  return moves.reduce(add);
}
