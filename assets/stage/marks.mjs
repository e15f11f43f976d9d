// How each kind of mark is drawn. `mark.progress` runs from 0 to 1 as its stage unfolds.

import { along, arrowHead, clipped, rim } from "./lines.mjs";
import { cutPatch, face, globe } from "./space.mjs";
import { across, add, length, mix, range, scaled, subtract, unit } from "./vectors.mjs";

const PATH_POINTS = 3000; // joined on each side of the current iterate
const OPENING_POINTS = 100; // joined too, so that the path always leaves x⁰
const FAR_POINTS = 400; // a sample of the rest, which a line through them would belie
const FEW = 6; // with more cuts than this, each is only a line

function point(mark, { camera, look }, labels) {
  const { role, progress } = mark;
  const at = camera.place(mark.at);
  if (!camera.sees(at, -20)) return [];
  labels.avoid(at, role.size + 2, 4);
  mark.spots = labels.around(at, role.size);
  const dot = { dots: [at], radius: role.size * progress };
  if (role.hollow) return [{ ...dot, ...role.solid, fill: look.color("paper") }];
  return [{ ...dot, fill: role.color, stroke: look.color("paper"), width: look.zoom }];
}

function segment(mark, { camera, look }, labels) {
  const [from, to] = [mark.at, mark.to].map((end) => camera.place(end));
  const whole = along(clipped([from, to], camera), 9);
  const weight = mark.name === "iterate" ? 4 : 0.8;
  if (mark.siblings <= FEW) for (const { at } of whole) labels.avoid(at, 3, weight);
  mark.spots = whole.slice(-3).flatMap(({ at }) => labels.around(at, 6));
  const tip = mix(from, to, mark.progress);
  const head = mark.kind === "arrow" ? [arrowHead(from, tip, 11 * look.zoom)] : [];
  return [
    { lines: [[from, tip], ...head].flatMap((line) => clipped(line, camera)), ...mark.role.line },
  ];
}

/** On the rim if it is in view; else in the corner, saying where it is. */
function labelBall(mark, at, radius, lines, { camera }, labels) {
  const onRim = along(lines, 30)
    .filter((spot) => camera.sees(spot.at))
    .map((spot) => ({ at: spot.at, way: unit(subtract(at, spot.at)), gap: 5 }))
    .sort((a, b) => b.at[0] + b.at[1] - a.at[0] - a.at[1]);
  const corner = labels.inCorner();
  mark.spots = [...onRim, ...corner];
  if (onRim.length) return;
  const holdsAll = !camera.isSpace && length(subtract(at, corner[0].at)) < radius;
  mark.label += holdsAll ? " holds this whole view" : " has its rim out of view";
}

function ball(mark, sight, labels) {
  const [{ role }, { camera }] = [mark, sight];
  const at = camera.project(mark.at);
  const radius = mark.radius * camera.scale * mark.progress;
  const lines = rim(at, radius, camera);
  const whole = mark.radius * camera.scale;
  if (mark.stage && mark.siblings <= FEW && whole < 50) labels.avoid(at, whole, 2);
  if (mark.label) labelBall(mark, at, radius, lines, sight, labels);
  if (camera.isSpace) return globe(mark, sight);
  return [
    { dots: role.fill && radius < 1e5 ? [at] : [], radius, fill: role.color, opacity: role.fill },
    { lines, ...role.line },
  ];
}

function curve(mark, { camera }) {
  const pixels = mark.at.map((at) => (at.includes(null) ? null : camera.place(at)));
  return [{ lines: clipped(pixels, camera), ...mark.role.line, opacity: mark.progress }];
}

/** The square that shows that `out` and `way`, in pixels, meet at a right angle. */
const rightAngle = (at, out, way) => [add(at, out), add(add(at, out), way), add(at, way)];

/** In the plane: a dashed line, hatched on the side that it cuts off. */
function cutLine(mark, { camera, look }, labels) {
  const { role, progress } = mark;
  const at = camera.project(mark.at);
  const out = camera.direction(mark.to);
  const way = across(out);
  const reach = (length(at) + camera.width + camera.height) * progress ** 2;
  const halves = [-1, 1].flatMap((side) =>
    clipped([at, add(at, scaled(way, side * reach))], camera),
  );
  if (mark.siblings > FEW) return [{ lines: halves, ...role.line, width: look.zoom, opacity: 0.6 }];
  for (const i of range(25)) labels.avoid(add(at, scaled(way, 9 * (i - 12))), 4, 1);
  const slant = scaled(add(out, scaled(way, 0.6)), 7 * look.zoom);
  const hatch = along(halves, 36 * look.zoom).map((spot) => [spot.at, add(spot.at, slant)]);
  const size = Math.min(11 * look.zoom, (mark.radius * camera.scale) / 2);
  return [
    { lines: hatch, ...role.solid, width: 1.2 * look.zoom, opacity: 0.5 },
    { lines: halves, ...role.solid, stroke: look.color("paper") }, // so that it shows on a set's edge
    { lines: halves, ...role.line },
    {
      lines: [rightAngle(at, scaled(out, size), scaled(way, size))],
      ...role.solid,
      width: 1.3 * look.zoom,
    },
  ];
}

/** Points that differ by a pixel or more from the one before. */
function distinct(points, camera) {
  const kept = [];
  for (const [i, point] of points.entries()) {
    const at = camera.place(point);
    const last = kept.at(-1);
    if (
      !last ||
      i === points.length - 1 ||
      Math.abs(at[0] - last[0]) + Math.abs(at[1] - last[1]) > 1
    )
      kept.push(at);
  }
  return kept;
}

/** Taken at uneven strides, so that they fall on every turn of a cycle. */
function farPoints(points, now) {
  if (points.length <= PATH_POINTS) return [];
  return range(FAR_POINTS)
    .map((i) => Math.floor(((i * 0.618034) % 1) * points.length))
    .filter((k) => Math.abs(k - now) > PATH_POINTS)
    .map((k) => points[k]);
}

function path(mark, { camera, k }, labels) {
  const { role } = mark;
  const now = Math.min(k, mark.at.length - 1);
  const behind = distinct(mark.at.slice(Math.max(now - PATH_POINTS, 0), now + 1), camera);
  const ahead = distinct(mark.at.slice(now, now + PATH_POINTS), camera);
  const seen = (points) => points.filter((at) => camera.sees(at));
  mark.spots = seen(ahead.slice(-1)).flatMap((at) => labels.around(at, 6));
  const recent = clipped(behind.slice(-30), camera);
  labels.avoidLines(recent, camera.isSpace ? 3 : 0.8);
  if (camera.isSpace) labels.avoidLines(clipped(ahead.slice(0, 30), camera), 2);
  const faint = role.ahead ?? (camera.isSpace ? 0.55 : 0.3);
  const far = farPoints(mark.at, now).map((point) => camera.place(point));
  const opening = now > PATH_POINTS ? distinct(mark.at.slice(0, OPENING_POINTS), camera) : [];
  const elsewhen = [opening, ahead].flatMap((line) => clipped(line, camera));
  return [
    { lines: elsewhen, ...role.line, width: 0.7 * role.line.width, opacity: faint },
    { dots: seen([...far, ...ahead]), radius: 0.85 * role.size, fill: role.color, opacity: faint },
    { lines: clipped(behind, camera), ...role.line },
    { dots: seen(behind), radius: role.size, fill: role.color },
    { dots: seen(behind.slice(-1)), radius: 1.8 * role.size, fill: role.color },
  ];
}

const cut = (mark, sight, labels) =>
  (sight.camera.isSpace ? cutPatch : cutLine)(mark, sight, labels);

/** Each gives a mark's items, keeps labels off it, and leaves in `mark.spots` where its own may go. */
export const KINDS = { point, segment, arrow: segment, ball, curve, face, cut, path };
