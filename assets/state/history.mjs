// @ts-check
// Undo and redo.

import { Part } from "./part.mjs";

/** @import { Snapshot } from "./editing.mjs" */

const KEPT = 200;

/** @typedef {{ past: Snapshot[], future: Snapshot[] }} State */

/** @extends {Part<State>} */
export class History extends Part {
  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { past: [], future: [] });
  }

  /** @param {Snapshot} before */
  remember(before) {
    this.set({ past: [...this.state.past, before].slice(-KEPT), future: [] });
  }

  forgetLast() {
    this.set({ past: this.state.past.slice(0, -1) });
  }

  undo = () => this.#travel("past", "future");
  redo = () => this.#travel("future", "past");

  /** @param {"past" | "future"} from @param {"past" | "future"} to */
  #travel(from, to) {
    const { drawing, editor, sliders } = this.lab;
    sliders.release();
    return drawing.turns.take(async () => {
      const [target, here] = [this.state[from].at(-1), editor.snapshot()];
      if (!target || editor.state.editing || !(await editor.restore(target))) return;
      this.set({ [from]: this.state[from].slice(0, -1), [to]: [...this.state[to], here] });
    });
  }
}
