// @ts-check
// Records that the browser keeps, each under a key of its own. A browser may allow no storage.

/** @template {object} Entry */
export class Store {
  #kept;
  #storage;

  /**
   * @param {string} prefix
   * @param {number} kept how many of the newest stay
   * @param {"localStorage" | "sessionStorage"} storage
   */
  constructor(prefix, kept, storage = "localStorage") {
    this.prefix = prefix;
    this.#kept = kept;
    this.#storage = storage;
  }

  /** @param {string} key @returns {Entry & { key: string, time: number } | undefined} */
  read(key) {
    try {
      const entry = JSON.parse(window[this.#storage][this.prefix + key]);
      return entry.time ? { key, ...entry } : undefined;
    } catch {}
  }

  /** The newest first. */
  list() {
    try {
      return Object.keys(window[this.#storage])
        .filter((name) => name.startsWith(this.prefix))
        .flatMap((name) => this.read(name.slice(this.prefix.length)) ?? [])
        .sort((a, b) => b.time - a.time);
    } catch {
      return [];
    }
  }

  /** Whether it was kept. @param {string} key @param {Entry} entry */
  write(key, entry, time = Date.now()) {
    try {
      const storage = window[this.#storage];
      if (!(this.prefix + key in storage))
        for (const old of this.list().slice(this.#kept)) this.remove(old.key);
      storage.setItem(this.prefix + key, JSON.stringify({ ...entry, time }));
      return true;
    } catch {
      return false;
    }
  }

  /** @param {string} key */
  remove(key) {
    try {
      window[this.#storage].removeItem(this.prefix + key);
    } catch {}
  }
}

/**
 * @typedef {object} Stores
 * @property {Store<{ scene: import("../wire.d.ts").Scene }>} works
 * @property {Store<{ key: string, scene: import("../wire.d.ts").Scene }>} tab
 *   This tab's own copy of its works, each with its key in `works`.
 * @property {Store<import("../state/lesson.mjs").Progress>} progress
 * @property {Store<{ draft: import("../wire.d.ts").LessonFile, at: number }>} drafts
 */

/**
 * A guest's are apart from the page's and from any other guest's.
 * @param {string | null} guest the id of a lab in someone's app
 * @returns {Stores}
 */
export function storesOf(guest) {
  const place =
    guest === null ? "gbip." : `gbip.guest.${JSON.stringify([location.pathname, guest])}.`;
  return {
    works: new Store(`${place}work.`, 30),
    tab: new Store(`${place}tab.`, 30, "sessionStorage"),
    progress: new Store(`${place}progress.`, 100),
    drafts: new Store(`${place}draft.`, 100),
  };
}
