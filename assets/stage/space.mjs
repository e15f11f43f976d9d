// @ts-check
// The marks that only space has: globes, flat faces, and the patch of a cutter plane.

import { arrowHead, clipped, rim } from "./lines.mjs";
import { add, range, scaled, tangents } from "./vectors.mjs";

/** @import { Camera } from "./camera.mjs" */
/** @import { Hiding, Item } from "./hiding.mjs" */
/** @import { Labels } from "./labels.mjs" */
/** @typedef {{ camera: Camera, look: import("./look.mjs").Look, hiding: Hiding }} Sight */
/** @typedef {Record<string, any>} Mark See `marksAt` in paint.mjs. */

const MOST_PANES = 6;
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** @param {number[][]} points @param {Camera} camera @returns {number[][][]} */
const linesOf = (points, camera) =>
  clipped(
    points.map((point) => camera.place(point)),
    camera,
  );

/** A ball, shaded toward its rim. One that fits in the view has an equator. */
export function globe(/** @type {Mark} */ mark, /** @type {Sight} */ { camera, look }) {
  const { role } = mark;
  const [x, y, depth] = camera.place(mark.at);
  const radius = mark.radius * camera.scale * mark.progress;
  /** @type {number[][][]} */
  const outline = rim([x, y], radius, camera);
  const stroke = mark.label ? { ...role.solid, width: 0.75 * role.solid.width } : role.line;
  const fits = radius < Math.max(camera.width, camera.height) / 2;
  const hasEquator = fits && radius > 14 && camera.up[2] < 0.999; // edge-on it would be a stray line
  /** The near half of the equator, or the far one. @param {number} side */
  const half = (side) => {
    if (!hasEquator) return [];
    const [u, v] = [camera.right, [side * camera.right[1], -side * camera.right[0], 0]];
    const points = range(49).map((i) => {
      const way = add(
        scaled(u, Math.cos((i * Math.PI) / 48)),
        scaled(v, Math.sin((i * Math.PI) / 48)),
      );
      return add(mark.at, scaled(way, mark.radius * mark.progress));
    });
    return linesOf(points, camera);
  };
  const thin = { ...role.solid, width: look.zoom };
  const isSeen = (fits || outline.length > 0) && radius < 1e4 && radius > 0;
  const shade = { color: role.color, inner: fits ? 0.65 : 0.88, core: role.fill ?? 0 };
  return [
    { dots: isSeen ? [[x, y]] : [], radius, shade },
    { lines: half(-1), ...thin, dash: [4 * look.zoom, 4 * look.zoom], opacity: 0.45 },
    { lines: half(1), ...thin, opacity: 0.7 },
    { lines: outline.map((line) => line.map((at) => [...at, depth])), ...stroke },
  ];
}

/** The corners of a face, or of a cut's patch, as far as it has grown. @returns {number[][]} */
function cornersOf(/** @type {Mark} */ mark, /** @type {Camera} */ camera, grown = mark.progress) {
  if (mark.kind === "face") return mark.at;
  const half = (mark.siblings > 2 ? 0.15 : 0.21) * camera.size * grown;
  const [u, v] = tangents(mark.to);
  return SQUARE.map(([a, b]) => add(mark.at, add(scaled(u, a * half), scaled(v, b * half))));
}

/** The marks that hide others, as rings of spots. @param {Mark[]} marks @param {Camera} camera */
export const panesOf = (marks, camera) =>
  marks
    .filter(({ kind }) => kind === "face" || kind === "cut")
    .filter(({ progress, siblings }) => progress && siblings <= MOST_PANES)
    .map((mark) => cornersOf(mark, camera).map((corner) => camera.place(corner)));

/** A parallelogram, which is stronger where nothing hides it. @returns {Item[]} */
export function face(
  /** @type {Mark} */ mark,
  /** @type {Sight} */ sight,
  /** @type {Labels} */ labels,
) {
  const [{ role, progress }, { camera, look, hiding }] = [mark, sight];
  const corners = cornersOf(mark, camera);
  const ring = corners.map((corner) => camera.place(corner));
  const clear = mark.siblings > MOST_PANES ? [] : hiding.clearPart(ring);
  mark.spots = cornersOf(mark, camera, 1)
    .map((corner) => camera.project(corner))
    .filter((at) => camera.sees(at))
    .sort((a, b) => a[1] - b[1])
    .flatMap((at) => labels.around(at, 2).slice(0, 8));
  const outline = linesOf([...corners, corners[0]], camera);
  if (mark.siblings <= 2) labels.avoidLines(outline, 0.6);
  const edge = { ...role.solid, width: Math.min(role.solid.width, 1.8 * look.zoom) };
  return [
    { lines: clear, fill: look.color("paper"), opacity: 0.45 * progress },
    { lines: clear, fill: role.color, opacity: 0.65 * role.fill * progress },
    { lines: [ring], fill: role.color, opacity: 0.35 * role.fill * progress },
    { lines: outline, ...edge, opacity: progress },
  ];
}

/** A patch of the plane, with its normal toward the side that it cuts off. @returns {Item[]} */
export function cutPatch(
  /** @type {Mark} */ mark,
  /** @type {Sight} */ sight,
  /** @type {Labels} */ labels,
) {
  const { camera, look } = sight;
  const items = face(mark, sight, labels);
  if (mark.siblings <= 2) mark.label = "cutter plane";
  const tip = add(mark.at, scaled(mark.to, 0.11 * camera.size * mark.progress));
  const [from, to] = [mark.at, tip].map((point) => camera.place(point));
  const arrow = [[from, to], arrowHead(from, to, 10 * look.zoom)];
  const lines = arrow.flatMap((line) => clipped(line, camera));
  return [...items, { lines, ...mark.role.solid, width: 1.8 * look.zoom }];
}
