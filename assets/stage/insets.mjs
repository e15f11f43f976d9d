// @ts-check
// Where the overview and the lens stand: at the stage's edge, clear of the step and of each other.

import { borderOf, boxOf, grown, holds, overlaps, sizeOf } from "./boxes.mjs";
import { along, clipped } from "./lines.mjs";

/** @import { Box, Item, Mark, Sight } from "./types.d.ts" */

const POINT_COST = 30; // against 1 for each short piece of a line
const MOVE_COST = 20; // an inset stays where it is, unless it comes near a point

/** From left to right and top to bottom, as shares of the room; the first is liked best. */
const PLACES = {
  overview: [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ],
  lens: [
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
    [1, 0.5],
    [0, 0.5],
    [0.5, 1],
    [0.5, 0],
  ],
};

/** The side of a square inset that takes this share of the stage. @param {Sight} sight @param {number} share */
export function insetSide({ camera, look }, share) {
  const side = share * Math.min(camera.width, camera.height - camera.top);
  return Math.round(Math.min(Math.max(side, 104 * look.zoom), 230 * look.zoom));
}

/** What an inset should not cover, as pixels with a cost each. @param {Mark[]} marks @param {Sight} sight */
export function obstaclesOf(marks, { camera }) {
  return marks.flatMap(({ kind, name, at, to }) => {
    if (kind === "point") return [{ at: camera.project(at), cost: POINT_COST }];
    const start = name === "path" ? at.slice(0, 20) : [];
    const points = kind === "arrow" ? [at, to] : start;
    const line = points.map((/** @type {number[]} */ point) => camera.project(point));
    return along(clipped(line, camera), 12).map((piece) => ({ at: piece.at, cost: 1 }));
  });
}

/**
 * @param {keyof typeof PLACES} name
 * @param {{ width: number, height: number }} size
 * @param {{ at: number[], cost: number }[]} obstacles
 * @param {Box[]} taken
 * @param {Sight} sight
 */
export function placeInset(name, { width, height }, obstacles, taken, sight) {
  const { camera, look, corners, covered } = sight;
  const margin = 8 * look.zoom;
  // The plane has its numbers along the bottom.
  const below = camera.isSpace ? margin : 2.6 * margin;
  const top = camera.top + margin;
  const boxes = PLACES[name].map(([across, down]) => {
    const x = margin + across * (camera.width - 2 * margin - width);
    const y = top + down * (camera.height - below - top - height);
    return boxOf({ width, height }, Math.round(x), Math.round(y));
  });
  const costs = boxes.map((box, i) => {
    if (taken.some((other) => overlaps(box, other))) return Infinity;
    if (sight.isMoving && i === corners[name]) return -Infinity;
    const near = grown(box, 18 * look.zoom);
    let covering = 0;
    for (const { at, cost } of obstacles) {
      if (holds(box, at)) covering += 3 * cost;
      else if (holds(near, at)) covering += cost;
    }
    const barred = covered.some((bar) => overlaps(box, bar)) ? POINT_COST / 2 : 0;
    return covering + barred + (i === corners[name] ? 0 : MOVE_COST) + i / 10;
  });
  corners[name] = costs.indexOf(Math.min(...costs));
  return boxes[corners[name]];
}

/** Items in an inset's own pixels, on paper and with a border. @param {Item[]} items @param {Box} box @param {Sight} sight @returns {Item[]} */
export function framed(items, box, { look }) {
  const { width, height } = sizeOf(box);
  return [
    { box: [0, 0, width, height], fill: look.color("paper") },
    ...items,
    {
      lines: [borderOf(boxOf({ width, height }))],
      stroke: look.color("muted"),
      width: 2,
      opacity: 0.7,
    },
  ];
}
