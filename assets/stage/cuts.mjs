// @ts-check
// A cut, with the side that it discards shaded and hatched: a line in the plane, a patch in space.

import { borderOf, boxAround, boxOf, cornersOf } from "./boxes.mjs";
import { linesOf } from "./curves.mjs";
import { along, clipped } from "./lines.mjs";
import { face } from "./space.mjs";
import { across, add, dot, length, mix, scaled, subtract, tangents, unit } from "./vectors.mjs";

/** @import { Camera } from "./camera.mjs" */
/** @import { Item, Mark, Painter, Sight, Spot } from "./types.d.ts" */

export const FEW_CUTS = 6; // with more than this, each is only a thin line
const SHADE = 0.125;
const EDGE_ON = 0.02; // the most that a normal may point at the viewer
const SQUARE = cornersOf(boxAround([0, 0], 1));

/** In the plane, or in space when it is seen edge-on. @param {Mark} mark @param {Camera} camera */
export const isLine = ({ to }, { toward }) => !toward || Math.abs(dot(to, toward)) < EDGE_ON;

/** How far a pixel is on the side that is discarded. @param {Mark} mark @param {Camera} camera */
function depthIn(mark, camera) {
  const at = camera.project(mark.at);
  const out = unit(camera.direction(mark.to));
  return (/** @type {number[]} */ pixel) => dot(subtract(pixel, at), out);
}

/** The part of the stage that a line discards. @param {Mark} mark @param {Camera} camera */
function discarded(mark, camera) {
  const depth = depthIn(mark, camera);
  const border = borderOf(boxOf(camera));
  return border.slice(1).flatMap((to, i) => {
    const from = border[i];
    const a = depth(from);
    const b = depth(to);
    return [...(a > 0 ? [from] : []), ...(a > 0 !== b > 0 ? [mix(from, to, a / (a - b))] : [])];
  });
}

/** @type {Painter} */
function line(mark, { camera, look }) {
  const { role, progress } = mark;
  const at = camera.project(mark.at);
  const out = unit(camera.direction(mark.to));
  const way = across(out);
  const whole = length(at) + camera.width + camera.height;
  /** @param {number} reach */
  const halves = (reach) =>
    [-1, 1].flatMap((side) => clipped([at, add(at, scaled(way, side * reach))], camera));
  const lines = halves(whole * progress ** 2);
  const outline = halves(whole);
  if (mark.siblings > FEW_CUTS)
    return { items: [{ lines, ...role.line, width: look.zoom, opacity: 0.6 }], outline };
  const slant = scaled(add(out, scaled(way, 0.6)), 9 * look.zoom);
  const hatch = along(lines, 18 * look.zoom).map((point) => [point.at, add(point.at, slant)]);
  const size = Math.min(11 * look.zoom, (mark.radius * camera.scale) / 2);
  const [up, over] = [scaled(out, size), scaled(way, size)];
  const rightAngle = [add(at, up), add(add(at, up), over), add(at, over)];
  const items = [
    { lines: hatch, ...role.solid, width: 1.2 * look.zoom, opacity: 0.6 },
    { lines, ...role.solid, stroke: look.color("paper") }, // so that it shows on a set's edge
    { lines, ...role.line },
    { lines: [rightAngle], ...role.solid, width: 1.3 * look.zoom },
  ];
  const spots = [170, 220, 130, 280, 350, 90, 430, 50].flatMap((far) =>
    [far, -far].map((signed) => ({
      at: add(at, scaled(way, signed * look.zoom)),
      way: out,
      gap: 11 * look.zoom,
      isByLine: true,
    })),
  );
  return { items, spots, outline };
}

/** The corners of a cut's patch: wide enough to be seen parting xᵏ from the set. @param {Mark} mark @param {Camera} camera */
export function patchOf(mark, camera, grown = mark.progress) {
  const [least, most] = mark.siblings > 2 ? [0.2, 0.28] : [0.28, 0.38];
  const half = Math.min(Math.max(mark.radius, least * camera.size), most * camera.size) * grown;
  const [u, v] = tangents(mark.to);
  return SQUARE.map(([a, b]) => add(mark.at, add(scaled(u, a * half), scaled(v, b * half))));
}

/** @type {Painter} */
function patch(mark, sight) {
  const { camera, look } = sight;
  const corners = patchOf(mark, camera);
  const drawn = face({ ...mark, at: corners }, sight);
  if (mark.siblings > FEW_CUTS) return drawn;
  const tick = scaled(camera.direction(mark.to), 11 * look.zoom * mark.progress);
  const rim = along(linesOf([...corners, corners[0]], camera), 16 * look.zoom);
  const hatch = rim.map(({ at }) => [at, add(at, tick)]);
  const rails = slabEnd(mark, camera).flatMap((end, i) =>
    clipped([camera.project(corners[i]), camera.project(end)], camera),
  );
  const thin = { ...mark.role.solid, width: look.zoom };
  const whole = face({ ...mark, at: patchOf(mark, camera, 1), progress: 0 }, sight);
  const items = [
    ...drawn.items,
    { lines: hatch, ...thin, opacity: 0.7 },
    { lines: mark.siblings > 2 || mark.isFaded ? [] : rails, ...thin, opacity: 0.25 },
  ];
  return { ...whole, items };
}

/** @type {Painter} */
export const cut = (mark, sight) => (isLine(mark, sight.camera) ? line : patch)(mark, sight);

/** The far end of the slab that is shaded on a patch, out past xᵏ. @param {Mark} mark @param {Camera} camera */
function slabEnd(mark, camera) {
  const depth = Math.min(mark.radius + 0.12 * camera.size, 2 * camera.size) * mark.progress;
  return patchOf(mark, camera).map((corner) => add(corner, scaled(mark.to, depth)));
}

/** The faces that the slab shows. @param {Mark} mark @param {Camera} camera */
function slab(mark, camera) {
  const [near, far] = [patchOf(mark, camera), slabEnd(mark, camera)];
  const sides = near.map((_, i) => [near[i], near[(i + 1) % 4], far[(i + 1) % 4], far[i]]);
  return [near.toReversed(), far, ...sides]
    .map((ring) => ring.map((corner) => camera.project(corner)))
    .filter(([a, b, c]) => dot(across(subtract(b, a)), subtract(c, b)) > 0);
}

/** Where two cuts discard, the shade is deeper. @param {Mark[]} cuts @param {Sight} sight @returns {Item[]} */
export function shadeItems(cuts, { camera, look, map }) {
  const shown = map ? [] : cuts.filter(({ progress, isFaded }) => progress && !isFaded);
  const rings = shown.map((mark) =>
    isLine(mark, camera)
      ? [discarded(mark, camera)].filter(({ length }) => length)
      : slab(mark, camera),
  );
  const opacity = (SHADE * (shown[0]?.progress ?? 0)) / Math.sqrt(rings.length || 1);
  const style = { fill: look.color("muted"), opacity };
  if (rings.length > FEW_CUTS) return [{ lines: rings.flat(), ...style, opacity: SHADE }];
  return rings.map((lines) => ({ lines, ...style }));
}

/** Spots near xᵏ that every cut discards. @param {Mark[]} cuts @param {Sight} sight @returns {Spot[]} */
export function discardedSpots(cuts, { camera, look }) {
  const [first] = cuts;
  const x = camera.project(add(first.at, scaled(first.to, first.radius)));
  const depths = cuts.map((mark) => depthIn(mark, camera));
  const out = unit(cuts.map(({ to }) => unit(camera.direction(to))).reduce(add));
  const reaches = cuts.every((mark) => isLine(mark, camera)) ? [130, 190, 80] : [60, 90];
  return reaches
    .flatMap((far) =>
      [0.9, -0.9, 1.4, -1.4, 0.4, -0.4, 1.9, -1.9].map((turn) => {
        const way = add(scaled(out, Math.cos(turn)), scaled(across(out), Math.sin(turn)));
        return add(x, scaled(way, far * look.zoom));
      }),
    )
    .filter((at) => depths.every((depth) => depth(at) > 30 * look.zoom))
    .map((at) => ({ at, way: [0, 0], gap: 0 }));
}
