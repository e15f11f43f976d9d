// Place labels where they cover the least.

import { textItem, typeset } from "./text.mjs";
import { add, range } from "./vectors.mjs";

const AROUND = [7, 5, 1, 3, 0, 4, 6, 2].map((i) => [
  Math.cos((i * Math.PI) / 4),
  Math.sin((i * Math.PI) / 4),
]);

function overlap(a, b) {
  const wide = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const high = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  return wide > 0 && high > 0 ? wide * high * (b.weight ?? 1) : 0;
}

const boxAround = ([x, y], wide, high) => ({
  left: x - wide,
  right: x + wide,
  top: y - high,
  bottom: y + high,
});

export class Labels {
  /** `taken` lists boxes that labels keep off: panels, marks and other labels. */
  constructor({ camera, look }, taken) {
    Object.assign(this, { camera, look, taken: [...taken], placed: [] });
  }

  avoid(at, reach, weight = 1) {
    if (this.camera.sees(at)) this.taken.push({ ...boxAround(at, reach, reach), weight });
  }

  /** Spots for a label: all round a point, nearer ones first. */
  around(at, gap) {
    return range(2).flatMap((far) =>
      AROUND.map((way) => ({ at, way, gap: gap + far * 14 * this.look.zoom })),
    );
  }

  /** Put text at the best of `spots`: each is `gap` from `at` toward `way`; earlier is better. */
  place(text, spots, { color, about, opacity = 1, mayDrop = false }) {
    const set = typeset(text, (/[a-z]{3}/.test(text) ? 14 : 20) * this.look.zoom);
    const [wide, high] = [set.width / 2 + 2, set.height / 2 + 2];
    const stage = { left: 0, top: 0, right: this.camera.width, bottom: this.camera.height };
    let best = null;
    for (const [rank, { at, way, gap }] of spots.entries()) {
      const clear = Math.min(wide / Math.abs(way[0]), high / Math.abs(way[1]));
      const middle = add(
        at,
        way.map((part) => part && part * (gap + clear)),
      );
      const box = boxAround(middle, wide, high);
      let cost = (12 * rank) / spots.length + 5 * (4 * wide * high - overlap(box, stage));
      for (const other of this.taken) cost += overlap(box, other);
      if (!best || cost < best.cost) best = { cost, middle, box };
    }
    if (!best || (mayDrop && best.cost > 2 * wide * high)) return;
    this.taken.push({ ...best.box, weight: 2 });
    const style = { fill: color, halo: this.look.color("paper"), opacity };
    if (opacity > 0)
      this.placed.push({ ...textItem(set, best.middle, style), box: best.box, about, label: text });
  }
}
