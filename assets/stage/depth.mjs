// @ts-check
// A coarse depth buffer: for each cell of the stage, the nearest surface and the next one behind.
// A spot is [x, y, depth] in pixels, and its depth grows toward the viewer.

/**
 * @typedef {object} Mesh
 * @property {Float64Array} spots x, y and depth of each vertex, in one run.
 * @property {Float64Array} normals The same of its unit normal.
 * @property {Int32Array} corners Three vertices for each triangle, in one run.
 * @property {number} owner Meshes of one owner count as one surface.
 */

export const NONE = -1;
const MAX_LAYERS = 6; // with more surfaces than this over each cell, the cells grow

/** The light is from the upper left. @param {Float64Array} normals @param {number} i */
const lit = (normals, i) => -0.42 * normals[i] - 0.66 * normals[i + 1] + 0.62 * normals[i + 2];

/** Of one coordinate, within 0 and `size`. @param {Float64Array} spots @param {number} axis @param {number} size */
function span(spots, axis, size) {
  let low = Infinity;
  let high = -Infinity;
  for (let i = axis; i < spots.length; i += 3) {
    if (spots[i] < low) low = spots[i];
    if (spots[i] > high) high = spots[i];
  }
  return [Math.max(low, 0), Math.min(high, size)];
}

/** The part of the stage that meshes reach, and the sum of their boxes' areas. */
function reach(/** @type {Mesh[]} */ meshes, /** @type {number[]} */ [width, height]) {
  let [left, top, right, bottom, total] = [width, height, 0, 0, 0];
  for (const { spots } of meshes) {
    const [x0, x1] = span(spots, 0, width);
    const [y0, y1] = span(spots, 1, height);
    if (!(x0 < x1 && y0 < y1)) continue;
    [left, top] = [Math.min(left, x0), Math.min(top, y0)];
    [right, bottom] = [Math.max(right, x1), Math.max(bottom, y1)];
    total += (x1 - x0) * (y1 - y0);
  }
  return { left, top, wide: Math.max(right - left, 0), high: Math.max(bottom - top, 0), total };
}

/**
 * Room to work in, which the next to ask gets too: new arrays in each frame keep the collector busy.
 * @template {Float64Array | Float32Array | Int32Array} Run @param {new (size: number) => Run} Type
 */
function scratch(Type) {
  let run = new Type(0);
  return (/** @type {number} */ size) => {
    if (run.length < size) run = new Type(2 * size);
    return run;
  };
}

const [PLANES, DEPTHS] = [scratch(Float64Array), scratch(Float32Array)];
const [OWNERS, PLACES] = [scratch(Int32Array), scratch(Int32Array)];

/** The first of `count` cells whose middle is at or past a place, which is counted in cells. */
const cellFrom = (/** @type {number} */ place, /** @type {number} */ count) =>
  place > 0 ? (place < count ? (place + 0.5) | 0 : count) : 0;

export class DepthBuffer {
  /** Triangles so far. Those that are in no cell get no number. */
  #count = 0;

  /**
   * @param {Mesh[]} meshes
   * @param {{ width: number, height: number }} stage
   * @param {number} cells About how many there may be. None is smaller than half a pixel.
   */
  constructor(meshes, { width, height }, cells) {
    const { left, top, wide, high, total } = reach(meshes, [width, height]);
    this.cell = Math.max(Math.sqrt(Math.max(wide * high, total / MAX_LAYERS) / cells), 0.5);
    // An empty cell all round, so that a picture of the buffer ends softly.
    this.left = left - this.cell;
    this.top = top - this.cell;
    this.columns = (wide / this.cell + 3) | 0;
    this.rows = (high / this.cell + 3) | 0;
    const size = this.columns * this.rows;
    /** The nearest triangle in each cell. */
    this.first = new Int32Array(size).fill(NONE);
    /** The nearest one of any other owner. */
    this.second = new Int32Array(size).fill(NONE);
    const most = meshes.reduce((sum, { corners }) => sum + corners.length / 3, 0);
    /** For each triangle, its depth and then its brightness, each as a·x + b·y + c. */
    this.planes = PLANES(6 * most);
    this.owners = OWNERS(most);
    const depths = DEPTHS(2 * size).fill(-Infinity, 0, 2 * size); // of the first and the second
    for (const mesh of meshes) this.#addMesh(mesh, depths);
    this.planes = this.planes.slice(0, 6 * this.#count);
    this.owners = this.owners.slice(0, this.#count);
  }

  /**
   * This and what it calls run for each triangle in each frame, so they make no objects.
   * @param {Mesh} mesh @param {Float32Array} depths
   */
  #addMesh(mesh, depths) {
    const { spots, corners } = mesh;
    const { left, top, columns, rows } = this;
    const perCell = 1 / this.cell;
    const places = PLACES(spots.length);
    for (let i = 0; i < spots.length; i += 3) {
      places[i] = cellFrom((spots[i] - left) * perCell, columns);
      places[i + 1] = cellFrom((spots[i + 1] - top) * perCell, rows);
    }
    for (let i = 0; i < corners.length; i += 3) {
      const a = 3 * corners[i];
      const b = 3 * corners[i + 1];
      const c = 3 * corners[i + 2];
      if (places[a] === places[b] && places[a] === places[c]) continue;
      if (places[a + 1] === places[b + 1] && places[a + 1] === places[c + 1]) continue;
      // From top to bottom, so that two triangles work out their shared side alike.
      const upper = spots[a + 1] < spots[b + 1] ? a : b;
      const lower = a + b - upper;
      const peak = spots[c + 1] < spots[upper + 1] ? c : upper;
      const foot = spots[c + 1] < spots[lower + 1] ? lower : c;
      this.#add(mesh, depths, places, peak, a + b + c - peak - foot, foot);
    }
  }

  /**
   * @param {Mesh} mesh @param {Float32Array} depths @param {Int32Array} places
   * @param {number} a @param {number} b @param {number} c Where its corners are in `spots`.
   */
  #add(mesh, depths, places, a, b, c) {
    const { spots, owner } = mesh;
    const { cell, left, top, columns, first, second, owners, planes } = this;
    const perCell = 1 / cell;
    const bend = places[b + 1];
    const lean = (spots[c] - spots[a]) / (spots[c + 1] - spots[a + 1]);
    const triangle = this.#count;
    let shortLean = 0;
    for (let row = places[a + 1]; row < places[c + 1]; row++) {
      const start = row < bend ? a : b;
      if (row === bend || row === places[a + 1]) {
        const end = row < bend ? b : c;
        shortLean = (spots[end] - spots[start]) / (spots[end + 1] - spots[start + 1]);
      }
      const y = top + (row + 0.5) * cell;
      const long = cellFrom((spots[a] + lean * (y - spots[a + 1]) - left) * perCell, columns);
      const x = spots[start] + shortLean * (y - spots[start + 1]);
      const short = cellFrom((x - left) * perCell, columns);
      if (long === short) continue;
      if (triangle === this.#count && !this.#fit(mesh, a, b, c)) return;
      const from = Math.min(long, short);
      const to = row * columns + Math.max(long, short);
      const rise = planes[6 * triangle] * cell;
      let depth = this.depth(triangle, left + (from + 0.5) * cell, y);
      for (let i = row * columns + from; i < to; i++, depth += rise) {
        if (depth <= depths[2 * i + 1]) continue;
        const isOther = first[i] !== NONE && owners[first[i]] !== owner;
        if (depth > depths[2 * i]) {
          if (isOther) {
            second[i] = first[i];
            depths[2 * i + 1] = depths[2 * i];
          }
          first[i] = triangle;
          depths[2 * i] = depth;
        } else if (isOther) {
          second[i] = triangle;
          depths[2 * i + 1] = depth;
        }
      }
    }
  }

  /**
   * Number a triangle and find its planes, unless it is seen edge-on.
   * @param {Mesh} mesh @param {number} a @param {number} b @param {number} c
   */
  #fit({ spots, normals, owner }, a, b, c) {
    const { planes } = this;
    const bx = spots[b] - spots[a];
    const by = spots[b + 1] - spots[a + 1];
    const cx = spots[c] - spots[a];
    const cy = spots[c + 1] - spots[a + 1];
    const perArea = 1 / (bx * cy - by * cx);
    if (!(Math.abs(perArea) < 1e9)) return false;
    const side = normals[a + 2] + normals[b + 2] + normals[c + 2] < 0 ? -1 : 1;
    for (let j = 0; j < 2; j++) {
      const i = 6 * this.#count + 3 * j;
      const atA = j ? side * lit(normals, a) : spots[a + 2];
      const toB = (j ? side * lit(normals, b) : spots[b + 2]) - atA;
      const toC = (j ? side * lit(normals, c) : spots[c + 2]) - atA;
      planes[i] = (toB * cy - toC * by) * perArea;
      planes[i + 1] = (toC * bx - toB * cx) * perArea;
      planes[i + 2] = atA - planes[i] * spots[a] - planes[i + 1] * spots[a + 1];
    }
    this.owners[this.#count++] = owner;
    return true;
  }

  /** Of a triangle's plane. @param {number} triangle @param {number} x @param {number} y */
  depth(triangle, x, y) {
    const { planes } = this;
    return planes[6 * triangle] * x + planes[6 * triangle + 1] * y + planes[6 * triangle + 2];
  }

  /** From −1 to 1. @param {number} triangle @param {number} x @param {number} y */
  brightness(triangle, x, y) {
    const { planes } = this;
    return planes[6 * triangle + 3] * x + planes[6 * triangle + 4] * y + planes[6 * triangle + 5];
  }

  /** The nearest triangle at a pixel. @param {number} x @param {number} y */
  at(x, y) {
    const column = (x - this.left) / this.cell;
    const row = (y - this.top) / this.cell;
    const isOn = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
    return isOn ? this.first[(row | 0) * this.columns + (column | 0)] : NONE;
  }

  /**
   * Whether a spot is behind a triangle's plane by more than `slack` pixels, at right angles to it.
   * @param {number} triangle @param {number} x @param {number} y @param {number} depth
   * @param {number} slack
   */
  covers(triangle, x, y, depth, slack) {
    if (triangle === NONE) return false;
    const a = this.planes[6 * triangle];
    const b = this.planes[6 * triangle + 1];
    const gap = this.depth(triangle, x, y) - depth;
    return gap > 0 && gap * gap > slack * slack * (1 + a * a + b * b);
  }

  /**
   * Whether all four cells around a spot have a surface over it. Each is asked by its plane, so
   * that what lies on a surface, or along its edge, is not hidden by it however coarse the cells.
   * @param {number} x @param {number} y @param {number} depth @param {number} slack in pixels
   */
  hides(x, y, depth, slack) {
    const half = this.cell / 2;
    for (let i = 0; i < 4; i++) {
      const triangle = this.at(x + (i & 1 ? half : -half), y + (i & 2 ? half : -half));
      if (!this.covers(triangle, x, y, depth, slack)) return false;
    }
    return true;
  }
}
