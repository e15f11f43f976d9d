// What changes only with the sets or the camera: the paper, the grid, the sets and their labels.

import { cubeGrid, planeGrid } from "./grid.mjs";
import { CLEAR, isCrowded } from "./hiding.mjs";
import { Labels } from "./labels.mjs";
import { along, clipped } from "./lines.mjs";
import { shaded } from "./shading.mjs";
import { solidShadow } from "./shadows.mjs";
import { areaItem, bestBackdrop, covers, edgeItems, projected, shapeItems } from "./shapes.mjs";
import { across, add, length, mix, scaled, subtract, unit } from "./vectors.mjs";

export const MANY_SETS = 24; // more would bury the stage in labels and glows
const MOST_NAMED = 5;
export const isOn = ({ layer }, { view }) => layer === "always" || view.layers.includes(layer);
export const isDragged = ({ role, set }, { preview }) => role === "set" && set === preview?.set;
/** In the plane, a set that is being dragged is painted with the action, and so is Q. */
export const isHeld = (shape, sight) =>
  !sight.camera.isSpace &&
  (isDragged(shape, sight) || (shape.layer === "q" && sight.preview?.set !== undefined));

function mapItems({ map, camera }) {
  if (!map || camera.isSpace) return [];
  const [[left, bottom], [right, top]] = [map.low, map.high].map((at) => camera.project(at));
  return [{ image: map.image, box: [left, top, right - left, bottom - top] }];
}

/** Spots inside Q, if it has room for its label. */
function innerSpots(shape, points, room) {
  const middle = scaled(points.map(({ at }) => at).reduce(add), 1 / points.length);
  const isRoomy =
    points.every(({ at }) => length(subtract(at, middle)) > room) && covers(shape, middle);
  const halfway = points.filter((_, i) => i % 3 === 0).map(({ at }) => mix(middle, at, 0.5));
  return isRoomy ? [middle, ...halfway].map((at) => ({ at, way: [0, 0], gap: 0 })) : null;
}

/** Spots beside an edge, the highest first: outside a bounded set, and inside any other. */
function edgeSpots(shape, points, { camera, look }) {
  const middle = scaled(points.map(({ at }) => at).reduce(add), 1 / points.length);
  const side = shape.isBounded && shape.layer !== "q" ? 1 : -1;
  const height = ({ at }) => Math.abs(at[1] - 75 * look.zoom) - 0.3 * at[0] * !shape.isBounded;
  return points
    .map(({ at, way }) => ({
      at,
      gap: 7,
      way: camera.isSpace ? unit(subtract(at, middle)) : scaled(across(way), side),
    }))
    .sort((a, b) => height(a) - height(b));
}

/** In space a label goes by the part of an outline that is in sight, if there is enough of it. */
function edgePoints({ outline, parts }, camera) {
  const points = (lines) => along(lines, 14).filter(({ at }) => camera.sees(at));
  const clear = parts ? points(parts[CLEAR]) : [];
  return clear.length > 5 ? clear : points(outline);
}

/** A line for each reason why shapes show nothing, with their names. */
function absences(shapes) {
  const reasons = new Set(shapes.flatMap(({ region }) => region.absence ?? []));
  return [...reasons].map((reason) => {
    const names = shapes.filter(({ region }) => region.absence === reason).map((s) => s.label);
    return `${reason}: ${names.slice(0, MOST_NAMED).join(", ")}${names[MOST_NAMED] ? ", …" : ""}`;
  });
}

function placeLabels(shapes, numbers, sight) {
  const { camera, look, picture } = sight;
  const labels = new Labels(sight);
  for (const box of numbers) labels.avoidBox(box, 2);
  const { height } = camera;
  labels.avoid([102 * look.zoom, height - 110 * look.zoom], 80 * look.zoom); // the lens
  const lifted = (x) => (picture.stage.isGraph ? [...x, 0] : x);
  const path = picture.iterates.slice(0, 40).map((x) => camera.project(lifted(x)));
  const early = path.slice(0, 12);
  if (camera.isSpace) labels.avoidLines(clipped(path, camera), 3);
  const near = camera.isSpace ? 60 * look.zoom : 30; // as far as a cutter's patch reaches
  for (const { at } of along(clipped(early, camera), 25)) labels.avoid(at, near, 0.3);
  for (const at of early.slice(-1)) labels.avoid(at, 110 * look.zoom, 0.15);

  const named = shapes
    .filter((shape) => shape.label)
    .reverse()
    .slice(0, MANY_SETS);
  const edges = named.map((shape) => edgePoints(shape, camera));
  for (const { at } of edges.flat()) labels.avoid(at, 1, 2);
  for (const [i, shape] of named.entries()) {
    const dotted = shape.dots.filter((at) => camera.sees(at)).flatMap((at) => labels.around(at, 8));
    const [points, room] = [edges[i], camera.isSpace ? 0 : 10]; // a solid has edges across it
    const inner = (shape.layer === "q" && points.length && innerSpots(shape, points, room)) || [];
    const isInside = inner.length && !camera.isSpace;
    const beside = points.length && !isInside ? edgeSpots(shape, points, sight) : [];
    const { text: color, about } = look.role(shape.role, shape.set);
    labels.place(shape.label, [...dotted, ...inner, ...beside], { color, about });
  }
  for (const line of absences(shapes))
    labels.place(line, labels.inCorner(), { color: look.color("muted") });
  return { labels: labels.placed, leashes: labels.leashes };
}

/** The surfaces in their order, and over them the edges, dashed where they are hidden. */
function inSpace(bodies, backdrop, sight) {
  const { hiding, items } = shaded(bodies, sight);
  const shapes = bodies.map((shape) => ({ ...shape, parts: hiding.split(shape.outline) }));
  const edges = shapes.flatMap((shape) => edgeItems(shape, hiding, isCrowded(shapes), sight));
  const areas = shapes.flatMap((shape) => [
    ...solidShadow(shape, backdrop, sight),
    areaItem(shape, { look: sight.look }),
  ]);
  return { shapes, hiding, items: [...areas, ...items, ...edges] };
}

const inPlane = (shapes, _backdrop, sight) => ({
  shapes,
  items: shapes.flatMap((shape) => (isHeld(shape, sight) ? [] : shapeItems(shape, sight))),
});

/** `last` is the scenery before, if the camera has not moved since. Its shapes are used again. */
export function scenery(sight, last) {
  const { picture, camera, look, view, preview } = sight;
  const backdrop = bestBackdrop(picture.stage, camera);
  const kept = new Map(last?.shapes.filter((s) => !s.isMoved).map((shape) => [shape.key, shape]));
  const seen = (shape) =>
    camera.isSpace && isDragged(shape, sight)
      ? projected(shape, backdrop, camera, preview)
      : (kept.get(shape.key) ?? projected(shape, backdrop, camera));
  const shown = backdrop.shapes
    .filter((shape) => isOn(shape, sight))
    .map((shape) => ({ ...seen(shape), ...shape }));
  const sets = (camera.isSpace ? inSpace : inPlane)(shown, backdrop, sight);
  const gridOf = camera.isSpace ? cubeGrid : planeGrid;
  const grid = view.layers.includes("grid") ? gridOf(sight, backdrop) : [];
  const items = [
    { box: [0, 0, camera.width + 1, camera.height + 1], fill: look.color("paper") },
    ...mapItems(sight),
    ...grid.filter((item) => !sight.map || item.runs), // over a map, only the numbers
    ...sets.items,
  ];
  const numbers = grid.flatMap((item) => (item.runs && item.box) || []);
  // A finer picture of the same shapes must not make their labels hop.
  const isSame = kept.size === shown.length && shown.every((s) => kept.has(s.key) && !s.isMoved);
  const { labels, leashes } = last && isSame ? last : placeLabels(sets.shapes, numbers, sight);
  const resting = shown.flatMap((shape) => (isHeld(shape, sight) ? [] : shape.key)).join();
  return { ...sets, items, resting, backdrop, held: preview?.set, labels, leashes, numbers };
}
