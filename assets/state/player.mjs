// @ts-check
// Step, play and scrub. They only move an index and a clock, and never call the server.

import { Part } from "./part.mjs";
import { rowsAt } from "./reading.mjs";

const STAGE_SECONDS = 0.27;
const REST = 1.3; // stages' worth of time between two steps
const BLUR = 8; // from this speed on, a step shows whole
export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 64];

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/**
 * @typedef {object} State
 * @property {number} k
 * @property {number} phase How far step k has unfolded, in stages.
 * @property {number | null} stage The stage that is unfolding.
 * @property {boolean} playing
 * @property {number} speed
 * @property {boolean} byStage
 */

/** @extends {Part<State>} */
export class Player extends Part {
  #clock = Infinity; // how many stages of step k have passed
  #goal = Infinity; // where the clock stops, unless playing
  #request = 0;
  #lastTime = 0;
  #wanted = 0;

  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { k: 0, phase: Infinity, stage: null, playing: false, speed: 1, byStage: false });
  }

  /** In a race, that of the longest run. @returns {number} */
  get lastStep() {
    const { picture, race } = this.lab.drawing.state;
    return Math.max(picture.iterates.length - 1, ...(race?.rows.map((row) => row.steps) ?? []));
  }

  /** @param {number} k */
  goTo = (k) => this.#run(k, Infinity, Infinity);
  /** @param {number} k */
  unfold = (k) => this.#run(k, 0, this.state.byStage ? 1 : Infinity);
  restart = () => this.unfold(0);

  step = () => {
    const { k } = this.state;
    if (this.#goal < this.#stagesAt(k).length) this.#run(k, this.#goal, this.#goal + 1);
    else if (k < this.lastStep) this.unfold(k + 1);
  };

  back = () => {
    const { k, byStage } = this.state;
    const shown = Math.min(this.#goal, this.#stagesAt(k).length);
    if (byStage && shown > 1) this.#run(k, shown - 1, shown - 1);
    else this.goTo(k - 1);
  };

  togglePlay = () => {
    const { k, playing } = this.state;
    if (playing) this.#run(k, this.#clock, Infinity);
    else if (this.lastStep) this.#run(k < this.lastStep ? k : 0, 0, Infinity, true);
  };

  /** @param {number} speed */
  setSpeed(speed) {
    this.set({ speed });
  }

  /** @param {number} notches */
  changeSpeed(notches) {
    this.setSpeed(SPEEDS[SPEEDS.indexOf(this.state.speed) + notches] ?? this.state.speed);
  }

  /** @param {boolean} byStage */
  setPace(byStage) {
    this.set({ byStage });
    this.goTo(this.state.k);
  }

  /** The step to show. It is past k while an unfinished edit has made the run too short for it. */
  get wantedStep() {
    return this.#wanted;
  }

  keepInRun() {
    const { editing, typing } = this.lab.editor.state;
    const k = Math.min(this.#wanted, this.lastStep);
    if (!editing && !typing) this.#wanted = k;
    if (k !== this.state.k) this.set({ k });
  }

  /** The stages in which step k has something to show. @param {number} k */
  #stagesAt(k) {
    const marks = this.lab.picture.stage?.marks ?? [];
    const shown = marks.filter((group) => group.step && rowsAt(group.step, k).length);
    return [...new Set([0, ...shown.map((group) => group.stage)])].sort();
  }

  /** @param {number} k @param {boolean} playing */
  #publish(k, playing) {
    const [stages, clock] = [this.#stagesAt(k), this.#clock];
    this.#wanted = k;
    const skips = playing && (this.state.speed >= BLUR || prefersStillness());
    if (skips || clock >= stages.length)
      return this.set({ k, playing, phase: Infinity, stage: null });
    const stage = stages[Math.max(Math.ceil(clock) - 1, 0)];
    this.set({ k, playing, stage, phase: stages[Math.floor(clock)] + (clock % 1) });
  }

  /** @param {number} time */
  #tick = (time) => {
    let { k, playing, speed } = this.state;
    const seconds = Math.min(Math.max(time - this.#lastTime, 0), 200) / 1000;
    this.#clock += (seconds / STAGE_SECONDS) * speed;
    this.#lastTime = time;
    while (playing && this.#clock >= this.#stagesAt(k).length + REST) {
      this.#clock -= this.#stagesAt(k).length + REST;
      k = Math.min(k + 1, this.lastStep);
      playing = k < this.lastStep;
      if (!playing) this.#clock = this.#goal = Infinity;
    }
    if (!playing) this.#clock = Math.min(this.#clock, this.#goal);
    if (playing || this.#clock < Math.min(this.#goal, this.#stagesAt(k).length))
      this.#request = requestAnimationFrame(this.#tick);
    this.#publish(k, playing);
  };

  /** @param {number} k @param {number} from @param {number} to */
  #run(k, from, to, playing = false) {
    [this.#clock, this.#goal] = [prefersStillness() && !playing ? to : from, to];
    cancelAnimationFrame(this.#request);
    this.#lastTime = performance.now();
    if (playing || this.#clock < to) this.#request = requestAnimationFrame(this.#tick);
    this.#publish(Math.max(Math.min(k, this.lastStep), 0), playing);
  }
}
