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
    const entry = scene.view
      ? inItsView
      : (alike.find((e) => this.#texts.has(e.file)) ?? inItsView);
    // Thumbnails wait, or their files would slow the engine's own download.
    if (edit || !entry || (purpose === "drag" && !this.#texts.has(entry.file))) return null;
    /** @type {Drawn | null} */
    const drawn = await this.#read(entry);
    if (!drawn) return null;
    const { hidden = [], locked = [] } = scene.view ?? view ?? {};
    return { ...drawn, view: { ...drawn.view, hidden, locked }, race: race ? drawn.race : null };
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
