// @ts-check
// A patch as the camera sees it: a mesh for the depth buffer, and the lines that outline it.

import { arrowHead } from "./lines.mjs";
import { add, cross, dot, mix, range, scaled, subtract } from "./vectors.mjs";

/** @import { Patch } from "../wire.d.ts" */
/** @typedef {{ origin: number[], axes: number[][] }} Placing From a backdrop's coordinates to spots. */
/** @typedef {Omit<import("./depth.mjs").Mesh, "owner"> & { isCap: boolean }} Face */

const GRAZING = 1e-6; // not 0, or rounding would give a silhouette to a tube that is seen end-on

/**
 * Segments joined end to end, since dashes start anew with each line.
 * @template End @param {End[][]} segments @returns {End[][]}
 */
export function chained(segments) {
  /** @type {Map<End, End[]>} */
  const neighbours = new Map();
  /** @param {End} from @param {End} to */
  const join = (from, to) => neighbours.get(from)?.push(to) ?? neighbours.set(from, [to]);
  for (const [a, b] of segments) {
    join(a, b);
    join(b, a);
  }
  /** @param {End[]} line */
  const extended = (line) => {
    for (let at = line[line.length - 1]; ; ) {
      const next = neighbours.get(at)?.pop();
      if (next === undefined) return line;
      const back = neighbours.get(next) ?? [];
      back.splice(back.indexOf(at), 1);
      line.push(next);
      at = next;
    }
  };
  const lines = [];
  for (const [start, ends] of neighbours) {
    while (ends.length) lines.push(extended(extended([start]).reverse()));
  }
  return lines;
}

/**
 * @typedef {object} Index What is the same from every side.
 * @property {Float64Array} vertices
 * @property {Float64Array} normals
 * @property {Int32Array} corners
 * @property {number[][]} rims
 * @property {boolean} isFlat
 */

/** @type {WeakMap<Patch, Index>} */
const indexed = new WeakMap();

/** @param {number[][]} rows of three */
function runOf(rows) {
  const run = new Float64Array(3 * rows.length);
  for (let i = 0; i < run.length; i++) run[i] = rows[(i / 3) | 0][i % 3];
  return run;
}

/** @param {Patch} patch */
function indexOf(patch) {
  const index = indexed.get(patch) ?? {
    vertices: runOf(patch.vertices),
    normals: runOf(patch.normals),
    corners: new Int32Array(runOf(patch.triangles)),
    rims: chained(patch.edges),
    isFlat: patch.normals.every((normal) => dot(normal, patch.normals[0]) > 0.98),
  };
  indexed.set(patch, index);
  return index;
}

/** @param {Float64Array} points @param {Placing} placing */
function mapped(points, { origin, axes }) {
  const run = new Float64Array(points.length);
  const [[x, y, z], [ux, uy, uz], [vx, vy, vz], [wx, wy, wz]] = [origin, ...axes];
  for (let i = 0; i < run.length; i += 3) {
    const a = points[i];
    const b = points[i + 1];
    const c = points[i + 2];
    run[i] = x + a * ux + b * vx + c * wx;
    run[i + 1] = y + a * uy + b * vy + c * wy;
    run[i + 2] = z + a * uz + b * vz + c * wz;
  }
  return run;
}

/** Normals go by the cofactors, so that they stay right while a drag stretches a set. @param {Float64Array} normals @param {Placing} placing */
function turned(normals, { axes }) {
  const cofactors = range(3).map((i) => cross(axes[(i + 1) % 3], axes[(i + 2) % 3]));
  const run = mapped(normals, { origin: [0, 0, 0], axes: cofactors });
  const sign = Math.sign(dot(axes[0], cofactors[0]));
  for (let i = 0; i < run.length; i += 3) {
    const square = run[i] * run[i] + run[i + 1] * run[i + 1] + run[i + 2] * run[i + 2];
    const factor = square ? sign / Math.sqrt(square) : 0;
    for (let j = i; j < i + 3; j++) run[j] *= factor;
  }
  return run;
}

/** @param {Float64Array} run @param {number} i */
const rowOf = (run, i) => [run[3 * i], run[3 * i + 1], run[3 * i + 2]];

/**
 * Where in `corners` the triangles are on which one coordinate takes a value between two.
 * @param {Float64Array} run @param {number} axis @param {Int32Array} corners
 * @param {number} from @param {number} to
 */
function across(run, axis, corners, from, to) {
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  const found = [];
  for (let i = 0; i < corners.length; i += 3) {
    const a = run[3 * corners[i] + axis];
    const b = run[3 * corners[i + 1] + axis];
    const c = run[3 * corners[i + 2] + axis];
    if ((a > low || b > low || c > low) && (a <= high || b <= high || c <= high)) found.push(i);
  }
  return found;
}

/** Where a surface turns away from the viewer. @param {Face} mesh */
function silhouette({ spots, normals, corners }) {
  const count = spots.length / 3;
  /** @param {number} i */
  const facing = (i) => normals[3 * i + 2] - GRAZING;
  const segments = across(normals, 2, corners, GRAZING, GRAZING).map((i) => {
    const sides = [];
    for (let j = 0; j < 3; j++) {
      const a = corners[i + j];
      const b = corners[i + ((j + 1) % 3)];
      if (facing(a) > 0 !== facing(b) > 0) sides.push(Math.min(a, b) * count + Math.max(a, b));
    }
    return sides;
  });
  return chained(segments).map((line) =>
    line.map((side) => {
      const a = Math.floor(side / count);
      const b = side % count;
      return mix(rowOf(spots, a), rowOf(spots, b), facing(a) / (facing(a) - facing(b)));
    }),
  );
}

/**
 * Arrows from near a flat wall's corners into the set, unless they would leave by another wall.
 * @param {Patch} wall @param {Patch[]} walls @param {Placing} placing
 */
function inwardArrows({ vertices, normals }, walls, placing) {
  const middle = scaled(vertices.reduce(add), 1 / vertices.length);
  const corners = vertices.filter((vertex) => vertex.filter((v) => Math.abs(v) > 0.999).length > 1);
  return corners.flatMap((corner) => {
    const foot = mix(middle, corner, 0.78);
    const tip = add(foot, scaled(normals[0], -0.2));
    if (walls.some((wall) => dot(subtract(tip, wall.vertices[0]), wall.normals[0]) > 0)) return [];
    const run = mapped(runOf([foot, tip]), placing);
    const [from, to] = [rowOf(run, 0), rowOf(run, 1)];
    return [[from, to], arrowHead(from, to, 9)];
  });
}

/** @param {Patch[]} patches @param {Placing} placing */
export function placed(patches, placing) {
  const meshes = patches.map((patch) => {
    const { vertices, normals, corners } = indexOf(patch);
    const isCap = patch.kind === "cap";
    return { spots: mapped(vertices, placing), normals: turned(normals, placing), corners, isCap };
  });
  const outlines = patches.map((patch, i) => {
    const { rims, isFlat } = indexOf(patch);
    const edges = rims.map((rim) => rim.map((vertex) => rowOf(meshes[i].spots, vertex)));
    return isFlat ? edges : [...edges, ...silhouette(meshes[i])];
  });
  const [outline, capEdges] = [false, true].map((isCap) =>
    outlines.filter((_, i) => meshes[i].isCap === isCap).flat(),
  );
  const walls = patches.filter((patch) => patch.kind === "wall" && indexOf(patch).isFlat);
  const arrows = walls.flatMap((wall) => inwardArrows(wall, walls, placing));
  return { meshes, outline, capEdges, arrows };
}

/**
 * Where a segment goes through a mesh, and the mesh's normal there.
 * @param {Face} mesh @param {number[][]} segment
 */
export function piercings({ spots, normals, corners }, [from, to]) {
  const way = subtract(to, from);
  /** @type {{ spot: number[], normal: number[], share: number }[]} */
  const found = [];
  for (const i of across(spots, 0, corners, from[0], to[0])) {
    const a = subtract(rowOf(spots, corners[i]), from);
    const b = subtract(rowOf(spots, corners[i + 1]), from);
    const c = subtract(rowOf(spots, corners[i + 2]), from);
    const turns = [dot(way, cross(a, b)), dot(way, cross(b, c)), dot(way, cross(c, a))];
    if (Math.max(...turns) > 0 === Math.min(...turns) < 0) continue;
    const share = dot(a, cross(b, c)) / (turns[0] + turns[1] + turns[2]);
    const isNew = found.every((other) => Math.abs(other.share - share) > 1e-6); // not a shared side
    if (share >= 0 && share <= 1 && isNew)
      found.push({ spot: mix(from, to, share), normal: rowOf(normals, corners[i]), share });
  }
  return found;
}

/** Whether a mesh lies over a pixel. @param {Face} mesh @param {number[]} pixel */
export function isOver({ spots, corners }, [x, y]) {
  /** @param {number} a @param {number} b */
  const turn = (a, b) =>
    (spots[3 * a] - x) * (spots[3 * b + 1] - y) - (spots[3 * a + 1] - y) * (spots[3 * b] - x);
  for (let i = 0; i < corners.length; i += 3) {
    const first = turn(corners[i], corners[i + 1]);
    const second = turn(corners[i + 1], corners[i + 2]);
    const third = turn(corners[i + 2], corners[i]);
    if (first * second >= 0 && second * third >= 0 && third * first >= 0 && first + second + third)
      return true;
  }
  return false;
}
