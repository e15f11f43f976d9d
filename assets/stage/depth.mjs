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
const LIGHT = [-0.42, -0.66, 0.62]; // from the upper left
const MOST_LAYERS = 6; // with more surfaces than this over each cell, the cells grow

/** @param {Float64Array} normals @param {number} i */
const lit = (normals, i) =>
  normals[i] * LIGHT[0] + normals[i + 1] * LIGHT[1] + normals[i + 2] * LIGHT[2];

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
    const [[x0, x1], [y0, y1]] = [span(spots, 0, width), span(spots, 1, height)];
    if (!(x0 < x1 && y0 < y1)) continue;
    [left, top] = [Math.min(left, x0), Math.min(top, y0)];
    [right, bottom] = [Math.max(right, x1), Math.max(bottom, y1)];
    total += (x1 - x0) * (y1 - y0);
  }
  return { left, top, wide: Math.max(right - left, 0), high: Math.max(bottom - top, 0), total };
}

export class DepthBuffer {
  /** For each triangle, its depth and then its brightness, each as a·x + b·y + c. */
  #planes;
  #nearest;
  #next;

  /**
   * @param {Mesh[]} meshes
   * @param {{ width: number, height: number }} stage
   * @param {number} cells About how many there may be. None is smaller than half a pixel.
   */
  constructor(meshes, { width, height }, cells) {
    const { left, top, wide, high, total } = reach(meshes, [width, height]);
    this.cell = Math.max(Math.sqrt(Math.max(wide * high, total / MOST_LAYERS) / cells), 0.5);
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
    this.#nearest = new Float32Array(size).fill(-Infinity);
    this.#next = new Float32Array(size).fill(-Infinity);
    const count = meshes.reduce((sum, { corners }) => sum + corners.length / 3, 0);
    this.#planes = new Float64Array(6 * count);
    this.owners = new Uint16Array(count);
    let triangle = 0;
    for (const mesh of meshes) {
      const { spots, corners } = mesh;
      for (let i = 0; i < corners.length; i += 3) {
        // From top to bottom, so that two triangles work out their shared side alike.
        const a = 3 * corners[i];
        const b = 3 * corners[i + 1];
        const c = 3 * corners[i + 2];
        const upper = spots[a + 1] < spots[b + 1] ? a : b;
        const lower = a + b - upper;
        const top = spots[c + 1] < spots[upper + 1] ? c : upper;
        const bottom = spots[c + 1] < spots[lower + 1] ? lower : c;
        this.#add(mesh, triangle++, top, a + b + c - top - bottom, bottom);
      }
    }
  }

  /**
   * This and what it calls run for each triangle in each frame, so they make no objects.
   * @param {Mesh} mesh @param {number} triangle
   * @param {number} a @param {number} b @param {number} c Where its corners are in `spots`.
   */
  #add(mesh, triangle, a, b, c) {
    const { spots } = mesh;
    const { cell, top } = this;
    const x = spots[a];
    const y = spots[a + 1];
    const start = Math.max(Math.ceil((y - top) / cell - 0.5), 0) | 0;
    const end = Math.min((spots[c + 1] - top) / cell - 0.5, this.rows);
    const bx = spots[b] - x;
    const by = spots[b + 1] - y;
    const cx = spots[c] - x;
    const cy = spots[c + 1] - y;
    const area = bx * cy - by * cx;
    if (!(start < end && y < top + this.rows * cell && Math.abs(area) > 1e-9)) return;

    let isFitted = false; // many small triangles miss every cell's middle
    const lean = cx / cy;
    for (let row = start; row < end; row++) {
      const down = top + (row + 0.5) * cell - y;
      const long = x + lean * down;
      const short =
        down < by ? x + (bx / by) * down : x + bx + ((cx - bx) / (cy - by)) * (down - by);
      const from = this.#columnAt(Math.min(long, short));
      const to = this.#columnAt(Math.max(long, short));
      if (from >= to) continue;
      if (!isFitted) this.#fit(mesh, triangle, a, b, c);
      isFitted = true;
      this.#fill(triangle, row, from, to);
    }
  }

  /** @param {Mesh} mesh @param {number} triangle @param {number} a @param {number} b @param {number} c */
  #fit({ spots, normals, owner }, triangle, a, b, c) {
    const planes = this.#planes;
    const bx = spots[b] - spots[a];
    const by = spots[b + 1] - spots[a + 1];
    const cx = spots[c] - spots[a];
    const cy = spots[c + 1] - spots[a + 1];
    const perArea = 1 / (bx * cy - by * cx);
    const side = normals[a + 2] + normals[b + 2] + normals[c + 2] < 0 ? -1 : 1;
    for (let i = 6 * triangle, isDepth = true; i < 6 * triangle + 6; i += 3, isDepth = false) {
      const atA = isDepth ? spots[a + 2] : side * lit(normals, a);
      const toB = (isDepth ? spots[b + 2] : side * lit(normals, b)) - atA;
      const toC = (isDepth ? spots[c + 2] : side * lit(normals, c)) - atA;
      planes[i] = (toB * cy - toC * by) * perArea;
      planes[i + 1] = (toC * bx - toB * cx) * perArea;
      planes[i + 2] = atA - planes[i] * spots[a] - planes[i + 1] * spots[a + 1];
    }
    this.owners[triangle] = owner;
  }

  /** The first column whose middle is right of x. @param {number} x */
  #columnAt(x) {
    const column = (x - this.left) / this.cell + 0.5;
    return column < 0 ? 0 : column < this.columns ? column | 0 : this.columns;
  }

  /** @param {number} triangle @param {number} row @param {number} start @param {number} end */
  #fill(triangle, row, start, end) {
    const { cell, left, columns, first, second, owners } = this;
    const nearest = this.#nearest;
    const next = this.#next;
    const owner = owners[triangle];
    const rise = this.#planes[6 * triangle] * cell;
    let depth = this.depth(triangle, left + (start + 0.5) * cell, this.top + (row + 0.5) * cell);
    for (let i = row * columns + start; i < row * columns + end; i++, depth += rise) {
      if (depth <= next[i]) continue;
      const isOther = first[i] !== NONE && owners[first[i]] !== owner;
      if (depth > nearest[i]) {
        if (isOther) {
          second[i] = first[i];
          next[i] = nearest[i];
        }
        first[i] = triangle;
        nearest[i] = depth;
      } else if (isOther) {
        second[i] = triangle;
        next[i] = depth;
      }
    }
  }

  /** Of a triangle's plane. @param {number} triangle @param {number} x @param {number} y */
  depth(triangle, x, y) {
    const planes = this.#planes;
    return planes[6 * triangle] * x + planes[6 * triangle + 1] * y + planes[6 * triangle + 2];
  }

  /** From −1 to 1. @param {number} triangle @param {number} x @param {number} y */
  brightness(triangle, x, y) {
    const planes = this.#planes;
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
   * How far a spot is behind a triangle's plane, at right angles to it.
   * @param {number} triangle @param {number} x @param {number} y @param {number} depth
   */
  gap(triangle, x, y, depth) {
    if (triangle === NONE) return -Infinity;
    const a = this.#planes[6 * triangle];
    const b = this.#planes[6 * triangle + 1];
    return (this.depth(triangle, x, y) - depth) / Math.sqrt(1 + a * a + b * b);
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
      if (!(this.gap(triangle, x, y, depth) > slack)) return false;
    }
    return true;
  }
}
