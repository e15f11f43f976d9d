// @ts-check
// The one message that floats over the lab.

import { Part } from "./part.mjs";

/** @typedef {{ notice: { text: string } | null }} State */

/** @extends {Part<State>} */
export class Notices extends Part {
  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { notice: null });
  }

  /** @param {string} text */
  say(text) {
    this.set({ notice: { text: text[0].toUpperCase() + text.slice(1) } });
  }

  dismiss() {
    this.set({ notice: null });
  }
}
