// @ts-check
// Move a parameter, by hand or to and fro. At a value that is refused, the last picture stays.

import { Part } from "./part.mjs";

/** @import { Fault, Scene } from "../wire.d.ts" */
/** @import { Gesture } from "./editor.mjs" */
/**
 * @typedef {object} State
 * @property {string | null} animated
 * @property {{ name: string, value: number, error: Fault, scene: Scene } | null} refused
 *   It holds for as long as `scene` is the lab's.
 */

const CROSSING_MS = 6000;

/** Without the noise that sums of steps leave. @param {number} value @param {number} step */
const tidied = (value, step) =>
  Number(value.toFixed(Math.min(Math.max(7 - Math.floor(Math.log10(step)), 0), 100)));

/** @extends {Part<State>} */
export class Sliders extends Part {
  /** @type {Gesture | null} */
  #gesture = null;

  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { animated: null, refused: null });
  }

  /** @param {string} name @param {number} value */
  slide(name, value) {
    if (this.state.animated) this.release();
    return this.#move(name, value);
  }

  /** End the slide or the animation, unless it is `gesture`. @param {Gesture} [gesture] */
  release(gesture) {
    if (!this.#gesture || this.#gesture === gesture) return;
    const ending = this.#gesture.keep();
    this.#gesture = null;
    this.set({ animated: null });
    return ending;
  }

  /** Back to the value that the slide began at. */
  async cancel() {
    const ending = this.#gesture?.end(null);
    this.#gesture = null;
    await ending;
    this.set({ animated: null, refused: null });
  }

  /** @param {string} name */
  async toggleAnimation(name) {
    const wasAnimated = this.state.animated === name;
    this.release();
    const form = this.lab.drawing.state.forms.parameters.find((form) => form.name === name);
    if (wasAnimated || !form) return;
    const [low, high, step] = form.range;
    const gesture = this.#begin();
    const began = performance.now() - (CROSSING_MS * (form.value - low)) / (high - low || 1);
    this.set({ animated: name });
    for (let last = form.value; this.#gesture === gesture; ) {
      const part = 1 - Math.abs((((performance.now() - began) / CROSSING_MS) % 2) - 1);
      const place = low + step * Math.round((part * (high - low)) / step);
      const value = Math.min(tidied(place, step), high);
      if (value !== last) await this.#move(name, value);
      last = value;
      await new Promise(requestAnimationFrame);
    }
  }

  #begin() {
    this.#gesture = this.lab.editor.gesture();
    return this.#gesture;
  }

  /** @param {string} name @param {number} value */
  async #move(name, value) {
    const gesture = this.#gesture ?? this.#begin();
    const error = await gesture.move({ type: "tune", name, value });
    this.set({ refused: error ? { name, value, error, scene: this.lab.scene } : null });
  }
}
