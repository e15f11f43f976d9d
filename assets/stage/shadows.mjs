// @ts-check
// The floor of the cube, and what tells heights by it: shadows and plumb lines.

import { Camera } from "./camera.mjs";
import { arc, linesOf } from "./curves.mjs";
import { clipped } from "./lines.mjs";
import { isCrowded } from "./occlusion.mjs";
import { piercings } from "./solids.mjs";
import { add, length, scaled, subtract, tangents, unit } from "./vectors.mjs";

/** @import { Backdrop, Shape } from "../wire.d.ts" */
/** @import { Item, Mark, Sight } from "./types.d.ts" */

const PLUMBED = ["start", "iterate"];
const SHADOW_POINTS = 300; // on each side of the current iterate

/** From below, a shadow would lie in front of what casts it. @param {Camera} camera */
const seesFloor = ({ toward }) => toward !== undefined && toward[2] > 0.02;

/** @param {Backdrop} backdrop @param {number[]} point */
const foot = ({ center, half }, [x, y]) => [x, y, center[2] - half];

/** The pieces of a line's shadow that fall on the floor. @param {number[][]} points @param {Backdrop} backdrop */
export function shadowOf(points, backdrop) {
  const center = foot(backdrop, backdrop.center);
  const fromAbove = new Camera(
    { center, size: backdrop.half, azimuth: -90, elevation: 90 },
    1e5,
    1e5,
  );
  const cast = points.map((point) => fromAbove.project(foot(backdrop, point)));
  /** @type {number[][][]} */
  const pieces = clipped(cast, fromAbove);
  return pieces.map((piece) => piece.map((at) => fromAbove.unproject(at)));
}

/** @param {Shape} shape @param {Backdrop} backdrop @param {Sight} sight @returns {Item[]} */
export function solidShadow({ region, role }, { center, half }, { camera, look }) {
  if (!region?.shadow || !seesFloor(camera)) return [];
  const lines = region.shadow.map((ring) =>
    ring.map(([x, y]) => camera.project(add(center, scaled([x, y, -1], half)))),
  );
  return [{ lines, fill: look.role(role).color, opacity: 0.3 }];
}

/** @param {Mark[]} marks @param {Backdrop} backdrop @param {Sight} sight @returns {Item[]} */
export function pathShadows(marks, backdrop, { camera, look, k }) {
  const path = marks.find(({ name }) => name === "path")?.at;
  if (!path || !seesFloor(camera)) return [];
  const now = Math.min(k + 1, path.length - 1);
  const style = { stroke: look.color("muted"), onlyFades: true };
  /** @param {number} from @param {number} to */
  const lines = (from, to) =>
    shadowOf(path.slice(Math.max(from, 0), to + 1), backdrop).flatMap((piece) =>
      linesOf(piece, camera),
    );
  return [
    { lines: lines(now, now + SHADOW_POINTS), ...style, width: 1.5 * look.zoom, opacity: 0.25 },
    { lines: lines(now - SHADOW_POINTS, now), ...style, width: 3 * look.zoom, opacity: 0.35 },
  ];
}

/**
 * A line from each iterate of the step to the floor, with a ring where it goes through a surface.
 * @param {Mark[]} marks @param {{ backdrop: Backdrop, shapes: import("./shading.mjs").Body[] }} still
 * @param {Sight} sight @param {boolean} hasRings @returns {Item[]}
 */
export function plumbLines(marks, { backdrop, shapes }, { camera, look }, hasRings) {
  const ends = marks
    .filter(
      ({ kind, name, progress }) => kind === "point" && PLUMBED.includes(name) && progress === 1,
    )
    .map(({ at }) => [at, foot(backdrop, at)].map((point) => camera.place(point)));
  const lines = ends.flatMap((line) => clipped(line, camera));
  const color = look.color("muted");
  /** @param {number[]} spot @param {number[]} normal @param {number} radius */
  const disc = (spot, normal, radius) => {
    const axes = tangents(unit(normal)).map((way) => scaled(way, radius * look.zoom));
    return arc(spot, axes, 2 * Math.PI, 24);
  };
  const sets = shapes.filter(({ role }) => role === "set");
  const rings = (hasRings && !isCrowded(shapes) ? sets : []).flatMap(({ meshes, set }) => {
    const { solid } = look.role("set", set ?? 0);
    const discs = ends.flatMap((line) =>
      meshes
        .flatMap((mesh) => piercings(mesh, line))
        .filter(({ spot }) => length(subtract(spot, line[0])) > 4 && camera.sees(spot))
        .map(({ spot, normal }) => disc(spot, normal, 7)),
    );
    return [
      { lines: discs, fill: solid.stroke, opacity: 0.3 },
      { lines: discs, ...solid, width: 1.3 * look.zoom, onlyFades: true },
    ];
  });
  const feet = ends
    .filter(([, spot]) => camera.sees(spot))
    .map(([, spot]) => disc(spot, camera.turned([0, 0, 1]), 5));
  return [
    { lines: feet, fill: color, opacity: 0.25 },
    { lines: feet, stroke: color, width: look.zoom, opacity: 0.6, onlyFades: true },
    ...rings,
    { lines, stroke: color, width: look.zoom, opacity: 0.8 },
  ];
}
