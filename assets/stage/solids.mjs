// A mesh as flat things to paint: rings of one shade, its outline, and lines across it.

import { arrowHead } from "./lines.mjs";
import { add, dot, mix, range, scaled, unit } from "./vectors.mjs";

export const SHADES = 7;
const SLICES = range(9).map((i) => (i - 4) / 4.5 + 0.013);

/** Segments where `values`, one for each vertex, pass `level`. */
function crossings(triangles, pixels, values, level) {
  const segments = [];
  for (const triangle of triangles) {
    const above =
      (values[triangle[0]] > level) + (values[triangle[1]] > level) + (values[triangle[2]] > level);
    if (above % 3 === 0) continue;
    const ends = [];
    for (let i = 0; i < 3; i++) {
      const [a, b] = [triangle[i], triangle[(i + 1) % 3]];
      if (values[a] > level !== values[b] > level) {
        ends.push(mix(pixels[a], pixels[b], (level - values[a]) / (values[b] - values[a])));
      }
    }
    segments.push(ends);
  }
  return segments;
}

/** Triangles joined into rings as they come, since a few rings fill far faster than many triangles. */
class Union {
  #next = new Map(); // for each vertex, the ends of the sides that leave it and are not shared

  constructor(pixels) {
    this.pixels = pixels;
  }

  /** All go one way round, so that a shared side cancels and an overlap does not. */
  add(a, b, c) {
    const [p, q, r] = [this.pixels[a], this.pixels[b], this.pixels[c]];
    const isClockwise = (q[0] - p[0]) * (r[1] - p[1]) > (q[1] - p[1]) * (r[0] - p[0]);
    const [second, third] = isClockwise ? [b, c] : [c, b];
    this.#addSide(a, second);
    this.#addSide(second, third);
    this.#addSide(third, a);
  }

  #addSide(from, to) {
    const opposite = this.#next.get(to)?.indexOf(from) ?? -1;
    if (opposite >= 0) this.#next.get(to).splice(opposite, 1);
    else if (this.#next.has(from)) this.#next.get(from).push(to);
    else this.#next.set(from, [to]);
  }

  *rings() {
    for (const [start, ends] of this.#next) {
      const ring = [];
      for (let at = start; ends.length || at !== start; at = this.#next.get(at).pop()) {
        ring.push(this.pixels[at]);
      }
      if (ring.length) yield ring;
    }
  }
}

/** Arrows from near a flat wall's corners to the side that is in the set. */
function inwardArrows({ vertices, normals }, toPixel) {
  const middle = scaled(vertices.reduce(add), 1 / vertices.length);
  const corners = vertices.filter((vertex) => vertex.filter((v) => Math.abs(v) > 0.999).length > 1);
  return corners.flatMap((corner) => {
    const foot = mix(middle, corner, 0.78);
    const ends = [foot, add(foot, scaled(normals[0], -0.2))].map(toPixel);
    return [ends, arrowHead(...ends, 9)];
  });
}

/** `faces` holds the back's shades and then the front's, each from dark to light. */
export function flatten(patches, toPixel, camera) {
  const light = unit(add(add(camera.toward, camera.up), scaled(camera.right, -0.6)));
  const faces = range(2 * SHADES).map(() => []);
  const [outline, slices, arrows] = [[], [], []];
  for (const patch of patches) {
    const { vertices, normals, triangles, edges } = patch;
    const pixels = vertices.map(toPixel);
    const facing = normals.map((normal) => dot(normal, camera.toward));
    const lit = normals.map((normal) => dot(normal, light));
    const unions = faces.map(() => new Union(pixels));
    for (const [a, b, c] of triangles) {
      const isFront = facing[a] + facing[b] + facing[c] > 0;
      const brightness = ((isFront ? 1 : -1) * (lit[a] + lit[b] + lit[c])) / 3;
      const shade = Math.min(
        Math.max(Math.floor(((brightness + 0.4) / 1.4) * SHADES), 0),
        SHADES - 1,
      );
      unions[isFront * SHADES + shade].add(a, b, c);
    }
    for (const [i, union] of unions.entries()) faces[i].push(...union.rings());
    if (patch.kind === "cap") continue;
    outline.push(...edges.map((edge) => edge.map((i) => pixels[i])));
    if (normals.every((normal) => dot(normal, normals[0]) > 0.98)) {
      if (patch.kind === "wall") arrows.push(...inwardArrows(patch, toPixel));
      continue;
    }
    outline.push(...crossings(triangles, pixels, facing, 0));
    const heights = vertices.map((vertex) => vertex[2]);
    const near = triangles.filter(([a]) => facing[a] > 0);
    for (const level of SLICES) slices.push(...crossings(near, pixels, heights, level));
  }
  return { faces, outline, slices, arrows };
}
