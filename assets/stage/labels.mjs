// Place labels where they cover the least.

import { along } from "./lines.mjs";
import { textItem, typeset } from "./text.mjs";
import { add, range, scaled } from "./vectors.mjs";

const CELL = 4; // pixels
const OFF_STAGE = 5;
const GRADES = 20; // of clutter in a weight of 1
const EIGHTHS = [7, 5, 1, 3, 0, 4, 6, 2]; // of a turn, the best first
const AROUND = EIGHTHS.map((i) => [Math.cos((i * Math.PI) / 4), Math.sin((i * Math.PI) / 4)]);

export const boxAround = ([x, y], wide, high) => ({
  left: x - wide,
  right: x + wide,
  top: y - high,
  bottom: y + high,
});

export class Labels {
  placed = [];
  leashes = [];
  #clutter; // for each cell of the stage, how much it costs to cover it
  #columns;
  #rows;

  constructor({ camera, look, covered, picture }) {
    Object.assign(this, { camera, look, hasNote: Boolean(picture.stage.note) });
    [this.#columns, this.#rows] = [camera.width, camera.height].map((side) =>
      Math.ceil(side / CELL),
    );
    this.#clutter = new Uint8Array(this.#columns * this.#rows);
    for (const box of covered) this.avoidBox(box, 4);
    const { width: right, height: bottom } = camera;
    this.avoidBox({ left: 0, right, top: bottom - 16 * look.zoom, bottom }, 1); // the grid's numbers
  }

  /** The clutter under a box, after raising it to `weight`. */
  #visit({ left, right, top, bottom }, weight) {
    const [from, to] = [Math.floor(left / CELL), Math.ceil(right / CELL)];
    const [first, last] = [Math.floor(top / CELL), Math.ceil(bottom / CELL)];
    const [clutter, columns] = [this.#clutter, this.#columns];
    const raised = Math.round(weight * GRADES);
    let total = (to - from) * (last - first) * OFF_STAGE * GRADES;
    for (let row = Math.max(first, 0); row < Math.min(last, this.#rows); row++) {
      const end = row * columns + Math.min(to, columns);
      for (let cell = row * columns + Math.max(from, 0); cell < end; cell++) {
        if (raised > clutter[cell]) clutter[cell] = raised;
        total += clutter[cell] - OFF_STAGE * GRADES;
      }
    }
    return (total / GRADES) * CELL * CELL;
  }

  avoidBox(box, weight) {
    this.#visit(box, weight);
  }

  avoid(at, reach, weight = 1) {
    if (this.camera.sees(at)) this.#visit(boxAround(at, reach, reach), weight);
  }

  avoidLines(lines, weight) {
    for (const { at } of along(lines, 8)) this.avoid(at, 2, weight);
  }

  /** Spots all round a point, nearer ones first. Space is crowded, so it has far ones on a leash. */
  around(at, gap) {
    const rings = this.camera.isSpace ? [0, 14, 32, 52] : [0, 14];
    return rings.flatMap((far) =>
      AROUND.map((way) => ({ at, way, gap: gap + 2 + far * this.look.zoom, isFar: far > 20 })),
    );
  }

  /** Spots for a remark on the whole stage. The lowest is kept for the picture's note. */
  inCorner(rows = range(3).map((i) => i + Number(this.hasNote))) {
    const { camera, look } = this;
    const row = (i) => [camera.width - 8, camera.height - (28 + 20 * i) * look.zoom];
    return rows.map((i) => ({ at: row(i), way: [-1, 0], gap: 0 }));
  }

  /** Put text at the best of `spots`: each is `gap` from `at` toward `way`; earlier is better. */
  place(text, spots, { color, about, opacity = 1, mayDrop = false }) {
    const set = typeset(text, (/[a-z]{3}/.test(text) ? 14 : 20) * this.look.zoom);
    const [wide, high] = [set.width / 2 + 1, set.height / 2 + 1];
    let best = { cost: mayDrop ? 4 * wide * high : Infinity };
    for (const [rank, { at, way, gap, isFar }] of spots.entries()) {
      const lateness = (80 * rank) / spots.length + (isFar ? 3 * gap : 0);
      if (lateness >= best.cost) continue;
      const reach = gap + Math.min(wide / Math.abs(way[0]), high / Math.abs(way[1]), wide + high);
      const middle = [at[0] + way[0] * reach, at[1] + way[1] * reach];
      const box = boxAround(middle, wide, high);
      const cost = lateness + this.#visit(box, 0);
      if (cost < best.cost)
        best = { cost, middle, box, leash: isFar && [6, gap].map((t) => add(scaled(way, t), at)) };
    }
    if (!best.box) return;
    this.avoidBox(best.box, 4);
    const style = { fill: color, halo: this.look.color("paper"), opacity };
    if (!(opacity > 0)) return;
    this.placed.push({ ...textItem(set, best.middle, style), box: best.box, about });
    if (!best.leash) return;
    this.avoidLines([best.leash], 4);
    this.leashes.push({
      isLeash: true,
      lines: [best.leash],
      stroke: color,
      width: 0.8,
      opacity: 0.8 * opacity,
    });
  }
}
