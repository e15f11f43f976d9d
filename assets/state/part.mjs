// @ts-check
// A lab's state is split into parts. Anyone may read a part; only its own methods change it.

/** @import { Lab } from "./lab.mjs" */

/** Listeners hear once the running code is done, so none sees a change that is half made. */
export class Changes {
  /** @type {Set<() => void>} */
  #listeners = new Set();
  #isDue = false;

  announce() {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      for (const listener of [...this.#listeners]) listener();
    });
  }

  /** @param {() => void} listener */
  subscribe = (listener) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  /**
   * Call `listener` whenever one of the values that `read` lists is replaced.
   * @param {() => unknown[]} read
   * @param {() => unknown} listener
   */
  watch(read, listener) {
    let seen = read();
    return this.subscribe(() => {
      const before = seen;
      seen = read();
      if (seen.some((value, i) => !Object.is(value, before[i]))) listener();
    });
  }
}

/**
 * Values are replaced, never changed in place.
 * @template {object} State
 */
export class Part {
  #state;

  /** @param {Lab} lab @param {State} state */
  constructor(lab, state) {
    /** @protected */
    this.lab = lab;
    this.#state = state;
  }

  /** @returns {Readonly<State>} */
  get state() {
    return this.#state;
  }

  /** @protected @param {Partial<State>} patch */
  set(patch) {
    this.#state = { ...this.#state, ...patch };
    this.lab.changes.announce();
  }
}

/** Stands for a value that comes with the first picture. Nothing reads one before `lab.isDrawn`. */
export const NOT_YET = /** @type {never} */ (null);
