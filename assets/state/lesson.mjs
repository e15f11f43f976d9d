// @ts-check
// Walk through a lesson: predict, reveal, and a task. The server grades both.

import { Part } from "./part.mjs";

/** @import { Lesson, Routes, Verdict } from "../wire.d.ts" */
/** @import { Origin, Snapshot } from "./editing.mjs" */
/**
 * @typedef {object} State
 * @property {Lesson | null} lesson
 * @property {number} at
 * @property {Origin | null} origin That of the page's scene.
 * @property {Routes["predict"]["answer"] | null} prediction
 * @property {Verdict | null} verdict
 * @property {boolean} veiled The run is hidden until the student has predicted it.
 */

const FRESH = { prediction: null, verdict: null, veiled: false };

/** @extends {Part<State>} */
export class Lessons extends Part {
  /** @type {Snapshot | null} */
  #before = null;
  #address = "";

  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { lesson: null, at: 0, origin: null, ...FRESH });
  }

  startWatching() {
    const { lab } = this;
    lab.changes.watch(
      () => [lab.scene, lab.editor.state.editing, this.state.origin],
      () => this.#check(),
    );
  }

  get page() {
    return this.state.lesson?.pages[this.state.at];
  }

  get awaitsClick() {
    return this.state.veiled && Boolean(this.page?.predict?.target);
  }

  /** The point that the student predicted. */
  get guess() {
    const answer = this.state.prediction?.answer;
    return Array.isArray(answer) ? answer : null;
  }

  /** @param {Lesson} lesson @param {string} address */
  start(lesson, address = "") {
    if (!this.state.lesson) this.#before = this.lab.isDrawn ? this.lab.editor.snapshot() : null;
    this.#address = address;
    return this.turnTo(0, lesson);
  }

  /** @param {number} at */
  async turnTo(at, lesson = this.state.lesson) {
    if (!lesson) return;
    const { editor, notices, layout } = this.lab;
    const { scene, predict, locked } = lesson.pages[at];
    const origin = { address: this.#address };
    this.set({ veiled: true });
    const error = await editor.open({ ...scene, view: { ...scene.view, locked } }, origin);
    if (error) notices.say(error.message);
    this.set({ lesson, at, origin, ...FRESH, veiled: Boolean(predict) });
    layout.show({ tab: "run" });
  }

  /**
   * Resolves to the error, if the answer cannot be read.
   * @param {number | number[] | string} answer a choice's number, a point, or one as typed
   */
  async predict(answer) {
    const { server, player } = this.lab;
    const predict = this.page?.predict;
    if (!predict) return;
    const prediction = await server.ask("predict", { predict, answer });
    if (prediction.error) return prediction.error;
    if (predict !== this.page?.predict || this.state.prediction) return;
    this.set({ prediction, veiled: false });
    player.unfold(player.state.k);
  }

  end() {
    this.set({ lesson: null, origin: null, ...FRESH });
  }

  /** Go back to what was open before. */
  async leave() {
    const { editor, scene, view } = this.lab;
    const back = this.#before ?? { scene, view: { ...view, locked: [] }, origin: {} };
    this.end();
    await editor.open({ ...back.scene, view: back.view }, back.origin);
  }

  async #check() {
    const { page, lab } = this;
    const { scene, editor } = lab;
    if (!page?.task || editor.state.editing || editor.state.origin !== this.state.origin) return;
    const verdict = await lab.server.ask("task", { task: page.task, given: page.scene, scene });
    if (scene === lab.scene && page === this.page && !verdict.error) this.set({ verdict });
  }
}
