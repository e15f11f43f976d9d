// @ts-check
// Where images stand: the large ones in a grid, and the small ones beside or below it.

import { boxOf, middleOf, sizeOf } from "./boxes.mjs";
import { range } from "./vectors.mjs";

/** @import { Box } from "./types.d.ts" */
/** `count` images, `across` to a row, each of whose pixels has `share` of a large pixel's side. @typedef {{ count: number, across: number, share: number }} Grid */

const SMALL = 0.42;

/**
 * The arrangement that makes the images largest. Each box has whole pixels of one whole size.
 * @param {Box} area @param {number[]} shape an image's rows and columns
 * @param {number} large @param {number} small how many there are of each
 * @param {{ width: number, height: number }} margin the room round each image, for its words
 * @returns {Box[]}
 */
export function tiled(area, [rows, columns], large, small, margin) {
  const room = sizeOf(area);
  /** @param {Grid} grid @param {number} side */
  const sizeAt = ({ count, across, share }, side) => ({
    width: Math.min(count, across) * (columns * share * side + margin.width),
    height: Math.ceil(count / across) * (rows * share * side + margin.height),
  });
  /** The side at which these grids, end to end, fill the room. @param {Grid[]} grids @param {"width" | "height"} way */
  const filling = (grids, way) => {
    /** @param {number} side */
    const total = (side) => grids.reduce((sum, grid) => sum + sizeAt(grid, side)[way], 0);
    return (room[way] - total(0)) / (total(1) - total(0));
  };
  const plans = range(large).flatMap((i) =>
    [true, false].map((isBeside) => {
      const grids = [
        { count: large, across: i + 1, share: 1 },
        { count: small, across: isBeside ? 1 : small, share: SMALL },
      ].filter(({ count }) => count);
      const apart = grids.map((grid) => filling([grid], isBeside ? "height" : "width"));
      const side = Math.min(filling(grids, isBeside ? "width" : "height"), ...apart);
      return { grids, isBeside, side };
    }),
  );
  const { grids, isBeside, side } = plans.reduce((a, b) => (b.side > a.side ? b : a));
  const sizes = grids.map((grid) => sizeAt(grid, side));
  const [x, y] = middleOf(area);
  return grids.flatMap(({ count, across, share }, g) => {
    // Each grid moves off the middle by half of the other.
    const other = sizes[1 - g] ?? { width: 0, height: 0 };
    const away = g ? 0.5 : -0.5;
    const left = x - sizes[g].width / 2 + (isBeside ? away * other.width : 0);
    const top = y - sizes[g].height / 2 + (isBeside ? 0 : away * other.height);
    const slot = sizeAt({ count: 1, across: 1, share }, side);
    const pixel = Math.max(Math.floor(share * side), 1);
    const size = { width: columns * pixel, height: rows * pixel };
    return range(count).map((i) =>
      boxOf(
        size,
        Math.round(left + ((i % across) + 0.5) * slot.width - size.width / 2),
        Math.round(top + (Math.floor(i / across) + 0.5) * slot.height - size.height / 2),
      ),
    );
  });
}
