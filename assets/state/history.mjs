// @ts-check
// Undo and redo.

import { Part } from "./part.mjs";

/** @import { Snapshot } from "./editor.mjs" */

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

  /** Those of a lesson's page go when it is turned. @param {import("./editor.mjs").Origin | null} origin */
  forget(origin) {
    /** @param {Snapshot[]} snapshots */
    const others = (snapshots) => snapshots.filter((snapshot) => snapshot.origin !== origin);
    this.set({ past: others(this.state.past), future: others(this.state.future) });
  }

  /** In a lesson it stays on the page, whose words are about its scene. @param {"past" | "future"} way */
  next(way) {
    const target = this.state[way].at(-1);
    const { origin } = this.lab.lessons.state;
    return origin && target?.origin !== origin ? undefined : target;
  }

  undo = () => this.#travel("past", "future");
  redo = () => this.#travel("future", "past");

  /** @param {"past" | "future"} from @param {"past" | "future"} to */
  #travel(from, to) {
    const { drawing, editor, sliders } = this.lab;
    sliders.release();
    return drawing.queue.add(async () => {
      const target = this.next(from);
      const here = editor.snapshot();
      if (!target || editor.state.editing || !(await editor.restore(target))) return;
      this.set({ [from]: this.state[from].slice(0, -1), [to]: [...this.state[to], here] });
    });
  }
}
