// @ts-check
// The answers that were worked out when the site was built. They serve until the engine is ready.

import { gunzipped } from "./archives.mjs";

/** @import { DrawRequest, Drawn, PreparedAnswer, Scene } from "../wire.d.ts" */

/** @param {Scene} scene */
const withoutView = (scene) => JSON.stringify({ ...scene, view: undefined });
/** A lesson adds what it hides and locks, which changes no picture. @param {Scene} scene */
const viewOf = ({ view }) => JSON.stringify({ ...view, hidden: undefined, locked: undefined });

export class Prepared {
  #entries;
  /** @type {Map<string, Promise<string | null>>} */
  #texts = new Map();

  /** @param {PreparedAnswer[]} entries */
  constructor(entries) {
    this.#entries = entries;
  }

  /** Null if there is none. @param {string} route @param {Blob | string} body */
  async answer(route, body = "") {
    if (route === "draw") return this.#picture(JSON.parse(String(body)));
    return this.#read(this.#entries.find((entry) => entry.route === route && entry.about === body));
  }

  /** @param {DrawRequest} request */
  async #picture({ scene, edit, view, race, purpose }) {
    const key = withoutView(scene);
    const alike = this.#entries.filter((e) => e.route === "draw" && withoutView(e.about) === key);
    const inItsView = alike.find((entry) => viewOf(entry.about) === viewOf(scene));
    const atHand = alike.find((entry) => this.#texts.has(entry.file));
    // Thumbnails wait, or their files would slow the engine's own download.
    const entry = purpose === "drag" ? atHand : (inItsView ?? atHand);
    /** @type {Drawn | null} */
    const drawn = edit ? null : await this.#read(entry);
    if (!drawn) return null;
    const shown = { ...drawn.view, ...(scene.view ?? view) };
    return { ...drawn, view: shown, race: race ? drawn.race : null };
  }

  /** @param {PreparedAnswer} [entry] */
  async #read(entry) {
    if (!entry) return null;
    const download = async () => gunzipped(await (await fetch(entry.file)).blob()).text();
    const text = this.#texts.get(entry.file) ?? download().catch(() => null);
    this.#texts.set(entry.file, text);
    return JSON.parse((await text) ?? "null");
  }
}
