// @ts-check
// A lesson that is being written. The browser keeps the draft, and the server reviews it.

import { newKey, newOrigin } from "./opening.mjs";
import { Part } from "./part.mjs";

/** @import { LessonFile, Review, Scene, WrittenPage } from "../wire.d.ts" */
/**
 * @typedef {object} State
 * @property {string | null} key The draft's, while one is open.
 * @property {LessonFile} draft
 * @property {number} at
 * @property {WrittenPage | null} removed The last step that was deleted.
 * @property {Review | null} review
 */

const REVIEW_MS = 300;
/** @type {LessonFile} */
const BLANK = { title: "", pages: [] };

/** @extends {Part<State>} */
export class Author extends Part {
  #timer = 0;
  /** When this tab last read or wrote the draft. @type {number | undefined} */
  #stamp;

  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { key: null, draft: BLANK, at: 0, removed: null, review: null });
  }

  startWatching() {
    const { lab } = this;
    lab.changes.watch(
      () => [this.state.key, this.state.draft, lab.scene, lab.editor.state.editing],
      () => {
        clearTimeout(this.#timer);
        if (!this.state.key || !lab.isDrawn || lab.editor.state.editing) return;
        this.#timer = setTimeout(() => this.review(), REVIEW_MS);
      },
    );
  }

  /** @returns {WrittenPage | undefined} */
  get page() {
    return this.state.key ? this.state.draft.pages[this.state.at] : undefined;
  }

  /** Whether the stage shows this scene. @param {Partial<Scene>} scene */
  isShowing(scene) {
    const shown = /** @type {Record<string, unknown>} */ ({ ...this.lab.scene });
    const given = /** @type {Record<string, unknown>} */ (scene);
    return Object.keys({ ...shown, ...given }).every(
      (name) =>
        ["view", "note"].includes(name) ||
        JSON.stringify(shown[name]) === JSON.stringify(given[name]),
    );
  }

  /** A blank lesson on the present scene, or a copy of another. */
  async begin(draft = BLANK) {
    const { lessons, viewing } = this.lab;
    this.#stamp = undefined;
    this.set({ key: newKey(), draft, at: 0, removed: null, review: null });
    lessons.end();
    viewing.adopt({ locked: [], hidden: [] });
    if (draft.pages.length) await this.select(0);
    else this.addStep();
  }

  /** @param {string | null} key */
  resume(key) {
    const kept = key && this.lab.stores.drafts.read(key);
    if (!kept) return;
    this.#stamp = kept.time;
    this.set({ key, draft: kept.draft, at: kept.at, removed: null, review: null });
  }

  close() {
    this.set({ key: null });
  }

  /** @param {number} at */
  async select(at) {
    this.lab.lessons.end();
    this.set({ at });
    if (this.page) await this.show(this.page.scene);
  }

  /** @param {Scene} scene */
  async show(scene) {
    const error = await this.lab.editor.open(scene, newOrigin());
    if (error) this.lab.notices.say(error.message);
    else this.lab.layout.suit(scene);
  }

  /** @param {Partial<LessonFile>} change */
  change(change, at = this.state.at) {
    const { drafts } = this.lab.stores;
    const draft = { ...this.state.draft, ...change };
    // A draft that another tab has changed meanwhile is left to that tab.
    const isOurs = this.state.key && drafts.read(this.state.key)?.time === this.#stamp;
    const key = (isOurs && this.state.key) || newKey();
    const time = Date.now();
    if (!isOurs)
      this.lab.notices.say("Another tab has changed this draft, so yours is now a copy.");
    this.set({ key, draft, at });
    if (!draft.title && !draft.pages.some(({ text }) => text) && !this.#stamp) return;
    if (drafts.write(key, { draft, at }, time)) this.#stamp = time;
    else this.lab.notices.sayOnce("This browser cannot keep your draft, so save it often.");
  }

  /** @param {Partial<WrittenPage>} change */
  changePage(change) {
    const { draft, at } = this.state;
    this.change({ pages: draft.pages.with(at, { ...draft.pages[at], ...change }) });
  }

  /** The scene on the stage, as a student should first see it. */
  get taken() {
    const { note, ...scene } = this.lab.sceneWithView;
    return { ...scene, view: { ...scene.view, locked: [] } };
  }

  /** After the present one. @param {WrittenPage} page */
  addStep(page = { text: "", scene: this.taken }) {
    const { pages } = this.state.draft;
    const at = Math.min(this.state.at + 1, pages.length);
    this.change({ pages: pages.toSpliced(at, 0, page) }, at);
  }

  /** @param {-1 | 1} by */
  move(by) {
    const { draft, at } = this.state;
    const here = draft.pages[at];
    const there = draft.pages[at + by];
    if (there) this.change({ pages: draft.pages.with(at, there).with(at + by, here) }, at + by);
  }

  removeStep() {
    const { draft, at } = this.state;
    this.set({ removed: draft.pages[at] });
    this.change({ pages: draft.pages.toSpliced(at, 1) }, Math.max(at - 1, 0));
    return this.select(this.state.at);
  }

  restoreStep() {
    if (this.state.removed) this.addStep(this.state.removed);
    this.set({ removed: null });
    return this.select(this.state.at);
  }

  async review() {
    const { draft } = this.state;
    const { scene, server } = this.lab;
    const answer = await server.ask("review", { title: draft.title, pages: draft.pages, scene });
    /** @type {Review} */
    const review = answer.error ? { pages: [], facts: [], obstacle: answer.error.message } : answer;
    if (draft === this.state.draft && scene === this.lab.scene) this.set({ review });
    return review;
  }
}
