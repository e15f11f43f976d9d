// @ts-check
// Undo and redo.

import { Part } from "./part.mjs";

/** @import { Origin, Snapshot } from "./editor.mjs" */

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

  /** Those of a lesson's page go when it is turned. @param {Origin | null} origin */
  forget(origin) {
    this.forgetWhere((other) => other === origin);
  }

  /** @param {(origin: Origin) => boolean} isGone */
  forgetWhere(isGone) {
    /** @param {Snapshot[]} snapshots */
    const others = (snapshots) => snapshots.filter(({ origin }) => !isGone(origin));
    this.set({ past: others(this.state.past), future: others(this.state.future) });
  }

  /** Coming back to the same step, as from a preview, is nothing to undo. */
  forgetReturn() {
    const { origin, scene } = this.lab.editor.snapshot();
    const last = this.state.past.at(-1);
    const isSameStep =
      last && JSON.stringify([last.origin, last.scene]) === JSON.stringify([origin, scene]);
    if (isSameStep) this.forgetLast();
  }

  /**
   * In a lesson it stays on the page, whose words are about its scene. In the editor it stays in
   * the draft.
   * @param {"past" | "future"} way
   */
  next(way) {
    const { lessons, author } = this.lab;
    const target = this.state[way].at(-1);
    const { origin } = lessons.state;
    if (origin) return target?.origin === origin ? target : undefined;
    return author.isEditing && !author.holds(target?.origin) ? undefined : target;
  }

  undo = () => this.#travel("past", "future");
  redo = () => this.#travel("future", "past");

  /** @param {"past" | "future"} from @param {"past" | "future"} to */
  #travel(from, to) {
    const { drawing, editor, sliders } = this.lab;
    sliders.release();
    this.lab.author.keepView();
    return drawing.queue.add(async () => {
      const target = this.next(from);
      const here = editor.snapshot();
      if (!target || editor.state.editing || !(await editor.restore(target))) return;
      this.set({ [from]: this.state[from].slice(0, -1), [to]: [...this.state[to], here] });
    });
  }
}
