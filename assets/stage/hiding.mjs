// @ts-check
// What hides what in space. The sets are glass and Q is solid; a line behind either is dashed.

import { encloses } from "./lines.mjs";
import { cross, dot, mix, range, subtract, unit } from "./vectors.mjs";

/** @import { DepthBuffer } from "./depth.mjs" */
/**
 * What a painter is given; see paint.mjs. Behind glass, one that `onlyFades` is not dashed.
 * @typedef {{ lines?: number[][][], dots?: number[][], onlyFades?: boolean } & Record<string, any>} Item
 */

export const CLEAR = 0;
export const BEHIND_GLASS = 1;
export const BEHIND_SOLID = 2;
export const SLACK = 1.2; // pixels by which a mesh may miss its surface
const STRIDE = 4; // pixels between the samples of a line
const MOST_SAMPLES = 8000; // of one item, beside its corners
const TILES = 12; // along the side of a face

/**
 * A stroke on each of the parts that `split` gives.
 * @param {Item} item @param {number[][][][]} parts @param {{ zoom: number }} look @returns {Item[]}
 */
export function partItems(item, [clear, veiled, buried], { zoom }) {
  const { opacity = 1, width, dash } = item;
  const dashes = dash ?? [2.5 * zoom + width, 2.5 * zoom + width / 2];
  const hidden = { ...item, width: Math.max(0.7 * width, 0.9 * zoom), dash: dashes };
  const faded = (dash ? 0.45 : 0.7) * opacity;
  return [
    { ...hidden, lines: buried, opacity: 0.7 * faded },
    { ...(item.onlyFades ? item : hidden), lines: veiled, opacity: faded },
    { ...item, lines: clear },
  ];
}

export class Hiding {
  /**
   * @param {DepthBuffer} glass @param {DepthBuffer} solid
   * @param {number[][][]} panes Flat rings of spots, which are glass too but move with the step.
   */
  constructor(glass, solid, panes = []) {
    this.glass = glass;
    this.solid = solid;
    this.panes = panes.map((ring) => {
      const normal = unit(cross(subtract(ring[1], ring[0]), subtract(ring[2], ring[0])));
      return { ring, normal, side: Math.sign(normal[2]), height: dot(normal, ring[0]) };
    });
  }

  /** @param {number[][][]} panes */
  with(panes) {
    return new Hiding(this.glass, this.solid, panes);
  }

  /** @param {number[]} spot */
  cover(spot) {
    const [x, y, depth] = spot;
    if (this.solid.hides(x, y, depth, SLACK)) return BEHIND_SOLID;
    if (this.glass.hides(x, y, depth, SLACK)) return BEHIND_GLASS;
    for (const { ring, normal, side, height } of this.panes) {
      const gap = side * (height - normal[0] * x - normal[1] * y - normal[2] * depth);
      if (gap > SLACK && encloses(ring, [x, y])) return BEHIND_GLASS;
    }
    return CLEAR;
  }

  /** Where the cover changes between two spots. @param {number[]} from @param {number[]} to */
  #change(from, to) {
    const cover = this.cover(from);
    let [near, far] = [from, to];
    for (let i = 0; i < 4; i++) {
      const middle = mix(near, far, 0.5);
      if (this.cover(middle) === cover) near = middle;
      else far = middle;
    }
    return mix(near, far, 0.5);
  }

  /** The pieces of lines under each cover. @param {number[][][]} lines */
  split(lines) {
    /** @type {number[][][][]} */
    const parts = [[], [], []];
    const spans = lines.map((line) =>
      line.map((b, i) => i && Math.abs(b[0] - line[i - 1][0]) + Math.abs(b[1] - line[i - 1][1])),
    );
    const stride = Math.max(spans.flat().reduce((a, b) => a + b, 0) / MOST_SAMPLES, STRIDE);
    for (const [n, line] of lines.entries()) {
      let [last, piece, cover] = [line[0], [line[0]], this.cover(line[0])];
      for (let i = 1; i < line.length; i++) {
        const count = Math.ceil(spans[n][i] / stride) || 1;
        for (let j = 1; j <= count; j++) {
          const spot = mix(line[i - 1], line[i], j / count);
          const now = this.cover(spot);
          if (now !== cover) {
            const change = this.#change(last, spot);
            parts[cover].push([...piece, change]);
            [piece, cover] = [[change], now];
          }
          last = spot;
        }
        piece.push(line[i]);
      }
      parts[cover].push(piece);
    }
    return parts;
  }

  /** The part of a parallelogram that nothing hides, as tiles. @param {number[][]} corners */
  clearPart([a, b, c, d]) {
    const nodes = range(TILES + 1).map((i) => {
      const [from, to] = [mix(a, b, i / TILES), mix(d, c, i / TILES)];
      const spots = range(TILES + 1).map((j) => mix(from, to, j / TILES));
      return spots.map((spot) => ({ spot, isClear: !this.cover(spot) }));
    });
    if (nodes.flat().every(({ isClear }) => isClear)) return [[a, b, c, d]];
    const tiles = range(TILES * TILES).map((n) => {
      const [i, j] = [Math.floor(n / TILES), n % TILES];
      const ring = [nodes[i][j], nodes[i + 1][j], nodes[i + 1][j + 1], nodes[i][j + 1]];
      return ring.flatMap(({ spot, isClear }, side) => {
        const next = ring[(side + 1) % 4];
        if (isClear) return next.isClear ? [spot] : [spot, this.#change(spot, next.spot)];
        return next.isClear ? [this.#change(next.spot, spot)] : [];
      });
    });
    return tiles.filter((tile) => tile.length);
  }

  /**
   * Items whose strokes and dots have depths, as they look behind what hides them.
   * @param {Item[]} items @param {{ zoom: number }} look @returns {Item[]}
   */
  apply(items, look) {
    return items.flatMap((item) => {
      const { lines, dots, opacity = 1 } = item;
      if (dots?.[0]?.length === 3) {
        const part = (/** @type {boolean} */ isHidden) =>
          dots.filter((spot) => this.cover(spot) > CLEAR === isHidden);
        return [
          { ...item, dots: part(true), opacity: 0.55 * opacity },
          { ...item, dots: part(false) },
        ];
      }
      if (!item.stroke || lines?.[0]?.[0].length !== 3) return [item];
      return partItems(item, this.split(lines), look);
    });
  }
}
