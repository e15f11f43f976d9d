// @ts-check
// Jobs that run one at a time, so that an old answer never replaces a newer one.

const SLOW_MS = 700;

export class JobQueue {
  /** @type {{ job: () => Promise<any>, group: unknown, waiters: ((result: any) => void)[] }[]} */
  #queue = [];
  #isBusy = false;
  #onSlow;

  /** @param {(isSlow: boolean) => void} onSlow */
  constructor(onSlow) {
    this.#onSlow = onSlow;
  }

  /**
   * A job replaces a waiting one of the same `group`, which is out of date.
   * @template Result
   * @param {() => Promise<Result>} job
   * @param {unknown} [group]
   * @returns {Promise<Result>}
   */
  add(job, group) {
    return new Promise((resolve) => {
      const replaced = group && this.#queue.at(-1)?.group === group ? this.#queue.pop() : null;
      this.#queue.push({ job, group, waiters: [...(replaced?.waiters ?? []), resolve] });
      if (!this.#isBusy) this.#work();
    });
  }

  async #work() {
    this.#isBusy = true;
    for (let next = this.#queue.shift(); next; next = this.#queue.shift()) {
      const slow = setTimeout(() => this.#onSlow(true), SLOW_MS);
      const result = await next.job().catch(console.error);
      clearTimeout(slow);
      this.#onSlow(false);
      for (const resolve of next.waiters) resolve(result);
    }
    this.#isBusy = false;
  }
}
