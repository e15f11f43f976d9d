// The sets and Q: from the server's regions to pixels, and from pixels to items.

import { clipped, encloses } from "./lines.mjs";
import { blend } from "./look.mjs";
import { flatten, SHADES } from "./solids.mjs";
import { axis, scaled, subtract } from "./vectors.mjs";

const UNMOVED = { point: (point) => point, vector: (vector) => vector };
const NO_SOLID = { faces: [], outline: [], slices: [], arrows: [] };

/** How badly a backdrop suits the camera; 0 when no better one is needed. */
export function misfit({ center, half }, camera) {
  const offset = subtract(camera.center, center).map(Math.abs);
  if (camera.isSpace) {
    const wanted = 0.62 * camera.size;
    const wrong = Math.abs(Math.log(half / wanted)) + Math.max(...offset) / wanted;
    return wrong < 1e-3 ? 0 : wrong;
  }
  const reach = Math.max(
    offset[0] + camera.width / 2 / camera.scale,
    offset[1] + (camera.height + camera.top) / 2 / camera.scale,
  );
  return 10 * Math.max(Math.log(reach / half), 0) + Math.max(Math.log(half / camera.size / 12), 0);
}

export function bestBackdrop({ backdrops }, camera) {
  return backdrops.reduce((a, b) => (misfit(b, camera) < misfit(a, camera) ? b : a));
}

function pixelMap({ center, half }, camera, motion) {
  const [x, y] = camera.project(motion.point(center));
  const [u, v, w = [0, 0]] = center.map((_, i) =>
    scaled(camera.direction(motion.vector(axis(i, center.length))), half * camera.scale),
  );
  return ([a, b, c = 0]) => [
    x + a * u[0] + b * v[0] + c * w[0],
    y + a * u[1] + b * v[1] + c * w[1],
  ];
}

const isAtEdge = (value) => Math.abs(value) > 1 - 1e-5;

/** A ring with gaps where it only runs along the edge of the backdrop. */
function ownEdge(ring, toPixel) {
  return ring.flatMap((point, i) => {
    const runsAlong =
      i && [0, 1].some((j) => isAtEdge(point[j]) && Math.abs(point[j] - ring[i - 1][j]) < 1e-5);
    return runsAlong ? [null, toPixel(point)] : [toPixel(point)];
  });
}

/** `motion` moves the shape ahead of the server, during a drag. */
export function projected(shape, backdrop, camera, motion = UNMOVED) {
  const toPixel = pixelMap(backdrop, camera, motion);
  const { rings, lines, dots, patches } = shape.region;
  const solid = camera.isSpace ? flatten(patches, toPixel, camera) : NO_SOLID;
  const edges = [
    ...rings.map((ring) => ownEdge(ring, toPixel)),
    ...lines.map((l) => l.map(toPixel)),
  ];
  return {
    ...shape,
    ...solid,
    rings: rings.map((ring) => ring.map(toPixel)),
    outline: [...edges.flatMap((edge) => clipped(edge, camera)), ...solid.outline],
    dots: dots.map(toPixel),
    isBounded: !rings.some((ring) => ring.some((point) => point.some(isAtEdge))),
    isThin: !rings.length && !patches.length,
  };
}

export function covers({ rings, faces }, pixel) {
  const isIn = (loops) => loops.filter((ring) => encloses(ring, pixel)).length % 2 === 1;
  return isIn(rings) || faces.some(isIn);
}

function faceItems({ faces }, color, opacity) {
  return faces.map((lines, i) => {
    const light = (i % SHADES) / (SHADES - 1) - 0.55;
    const fill = blend(
      color,
      light > 0 ? "#ffffff" : "#000000",
      (light > 0 ? 0.9 : 0.4) * Math.abs(light),
    );
    return { lines, fill, opacity: opacity * (i < SHADES ? 0.6 : 1) };
  });
}

/** In space a set is faint until it is lit, so that the iterate shows through. */
export function shapeItems(shape, { look, camera, map }) {
  const role = look.role(shape.role, shape.set);
  const isFaint = camera.isSpace && shape.role === "set";
  const thickness = shape.isThin && shape.layer === "q" ? 4 : isFaint ? 0.7 : 1;
  const opacity = role.line.opacity * (isFaint ? 0.55 : 1);
  return [
    { lines: map ? [] : shape.rings, fill: role.color, opacity: role.fill, hasHoles: true },
    ...faceItems(shape, role.color, role.fill * (isFaint ? 1.2 : 0.7)),
    { lines: shape.slices, ...role.solid, width: look.zoom, opacity: 0.2 },
    { lines: shape.outline, ...role.line, width: role.line.width * thickness, opacity },
    { lines: shape.role === "set" ? shape.arrows : [], ...role.solid, opacity: 0.8 },
    { dots: shape.dots, radius: Math.max(role.size, 5 * look.zoom), fill: role.color },
  ];
}

/** What is added to a set while it is active or selected. */
export function glowItems(shape, { look, camera }, strength) {
  const role = look.role(shape.role, shape.set);
  const halo = {
    lines: shape.outline,
    ...role.solid,
    width: 7 * look.zoom,
    opacity: 0.15 * strength,
  };
  if (!camera.isSpace) {
    return [
      halo,
      { dots: shape.dots, radius: 10 * look.zoom, fill: role.color, opacity: halo.opacity },
    ];
  }
  return [
    { lines: shape.faces.flat(), fill: role.color, opacity: 0.07 * strength },
    { lines: shape.outline, ...role.solid, opacity: strength },
  ];
}
