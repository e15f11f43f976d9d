// @ts-check
// The one message that floats over the lab.

import { Part } from "./part.mjs";

/** @typedef {{ notice: { text: string } | null }} State */

/** @extends {Part<State>} */
export class Notices extends Part {
  #said = new Set();

  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { notice: null });
  }

  /** @param {string} text */
  say(text) {
    this.set({ notice: { text: text[0].toUpperCase() + text.slice(1) } });
  }

  /** For a fault that would come again with each edit. @param {string} text */
  sayOnce(text) {
    if (!this.#said.has(text)) this.say(text);
    this.#said.add(text);
  }

  dismiss() {
    this.set({ notice: null });
  }
}
