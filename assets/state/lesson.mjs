// @ts-check
// Walk through a lesson: predict, reveal, and a task. The server grades, and the browser remembers.

import { keep } from "./keeping.mjs";
import { newOrigin, openLesson, openWork } from "./opening.mjs";
import { Part } from "./part.mjs";
import { hasWork, merged, nameOf, UNTRIED } from "./progress.mjs";
import { STOPPED } from "./server.mjs";

/** @import { Graded, Lesson, Scene, Verdict, WrittenPage } from "../wire.d.ts" */
/** @import { Origin, Snapshot } from "./editor.mjs" */
/** @import { PageProgress, Progress } from "./progress.mjs" */
/**
 * @typedef {object} State
 * @property {Lesson | null} lesson
 * @property {Progress} progress
 * @property {boolean} isPreview An author's try is not remembered.
 * @property {Origin | null} origin That of the page's scene.
 * @property {Verdict & { scene: Scene } | null} verdict On the task, for that scene.
 * @property {boolean} veiled The run is hidden until the student has predicted it.
 * @property {boolean} showsAll Whether the parts that the page does not use are shown too.
 */

const UNKEPT = "This browser cannot keep your answers, so hand in before you leave.";
const STAND_IN = /** @type {WrittenPage} */ ({
  text: "This page has a fault and cannot be shown. You may go on without it.",
  scene: /** @type {Partial<Scene>} */ ({ sets: [], x0: [0, 0] }),
});
const CLOSED = { lesson: null, origin: null, verdict: null, veiled: false, showsAll: false };

/** @extends {Part<State>} */
export class Lessons extends Part {
  /** @type {Snapshot | null} */
  #before = null;

  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { ...CLOSED, progress: UNTRIED, isPreview: false });
  }

  startWatching() {
    const { lab } = this;
    lab.changes.watch(
      () => [lab.scene, lab.editor.state.editing, this.state.origin],
      () => this.#check(),
    );
  }

  get page() {
    return this.state.lesson?.pages[this.state.progress.at] ?? undefined;
  }

  get prediction() {
    const { lesson, progress } = this.state;
    return (lesson && progress.pages[progress.at]?.prediction) ?? null;
  }

  /** The parts whose forms are put away, since the page does not use them. */
  get putAway() {
    const isAskedFor = this.state.showsAll || this.lab.layout.state.editsScene;
    return isAskedFor ? undefined : this.page?.unused;
  }

  /** The checklist would give a prediction away. */
  get showsTheorem() {
    return Boolean(this.page?.showsTheorem) && !this.state.veiled;
  }

  /** What would solve the task in one tap is not offered until it is done. */
  get hidesShortcuts() {
    return Boolean(this.page?.task) && !this.state.verdict?.done;
  }

  get awaitsClick() {
    return this.state.veiled && Boolean(this.page?.predict?.target);
  }

  /** Whether the scene is no longer the page's own. @returns {boolean} */
  get isChanged() {
    const { page, lab } = this;
    if (!page) return false;
    return JSON.stringify(lab.scene) !== JSON.stringify({ ...page.scene, view: undefined });
  }

  /** A drag is graded on release, and until then the verdict is of an older scene. */
  get isGraded() {
    return this.state.verdict?.scene === this.lab.scene;
  }

  /** The step whose iterate was asked for, once the answer shows. */
  get askedStep() {
    const target = this.prediction && this.page?.predict?.target;
    const k = target ? this.lab.picture.iterates.findIndex((x) => `${x}` === `${target}`) : -1;
    return k > this.lab.player.state.k + 1 ? k : null; // the nearer ones have their labels
  }

  /** The point that the student predicted. */
  get guess() {
    const answer = this.prediction?.answer;
    return Array.isArray(answer) && !this.isChanged ? answer : null;
  }

  /**
   * Where the student left off; or, for a preview, afresh at that page.
   * Work that was begun in an earlier edition goes on in that edition.
   * @param {Lesson} lesson @param {number} [previewAt]
   * @returns {Promise<boolean>} whether it opened
   */
  start(lesson, previewAt) {
    const { lab } = this;
    const isBegun = (/** @type {{ key: string }} */ { key }) =>
      hasWork(lab.stores.progress.read(key));
    const earlier = !isBegun(lesson) && lesson.earlier?.find(isBegun);
    if (earlier) return openLesson(lab, earlier.name);
    if (!this.state.lesson) this.#before = lab.isDrawn ? lab.editor.snapshot() : null;
    const isPreview = previewAt !== undefined;
    const kept = !isPreview && lab.stores.progress.read(lesson.key);
    const progress = kept || { ...UNTRIED, at: previewAt ?? 0 };
    return this.#open(lesson, progress, isPreview);
  }

  /** @param {number} at */
  async turnTo(at) {
    const { lesson, progress, isPreview } = this.state;
    if (lesson) await this.#open(lesson, { ...progress, at }, isPreview);
  }

  /** Back to the page's own scene. */
  reset() {
    this.#keepPage({ scene: undefined });
    return this.turnTo(this.state.progress.at);
  }

  /** The work as Python marks it, with its file and link. @param {AbortSignal} [signal] */
  mark(signal) {
    const lesson = /** @type {Lesson} */ (this.state.lesson);
    const { progress } = this.state;
    const { pages, earlier = [] } = progress;
    const work = lesson.pages.map((_, i) => ({
      answer: pages[i]?.prediction?.answer,
      scene: pages[i]?.scene,
    }));
    const body = { student: nameOf(progress), lesson: lesson.file, work, earlier };
    return this.lab.server.ask("homework", body, signal);
  }

  /** Clear the answers, and record what they scored. An earlier edition gives way to the newest. */
  async startOver() {
    const { lesson, isPreview } = this.state;
    const { stores, notices } = this.lab;
    if (!lesson) return;
    this.#keep(() => ({})); // to count what another tab has answered
    const { student, earlier = [] } = this.state.progress;
    const result = hasWork(this.state.progress) ? await this.mark() : null;
    if (result?.error) return notices.say(result.error.message);
    if (lesson !== this.state.lesson) return;
    const record = result ? [...earlier, result.score] : earlier;
    const fresh = { ...this.state.progress, at: 0, pages: {}, earlier: record };
    if (!isPreview) keep(this.lab, stores.progress, lesson.key, fresh, { warning: UNKEPT });
    if (!(await this.#open(lesson, fresh, isPreview))) return;
    if (!lesson.newest || !(await openLesson(this.lab, lesson.newest))) return;
    this.#keep((newest) => ({ student, earlier: [...record, ...(newest.earlier ?? [])] }));
    stores.progress.remove(lesson.key);
  }

  /** @param {boolean} showsAll */
  showAll(showsAll) {
    this.set({ showsAll });
  }

  /** @param {string} student */
  sign(student) {
    this.#keep(() => ({ student }));
  }

  /**
   * Resolves to the error, if the answer cannot be read.
   * @param {number | number[] | string} answer a choice's number, a point, or one as typed
   */
  async predict(answer) {
    const { server } = this.lab;
    const predict = this.page?.predict;
    if (!predict) return;
    const prediction = await server.ask("predict", { predict, answer });
    if (prediction.error) return prediction.error;
    if (predict === this.page?.predict) this.reveal(prediction);
  }

  /** Show the run. With no prediction, the question stays unanswered for good. @param {Partial<Graded>} prediction */
  reveal(prediction = {}) {
    const { player } = this.lab;
    if (this.prediction) return;
    this.#keepPage({ prediction });
    this.set({ veiled: false });
    player.unfold(player.state.k);
  }

  end() {
    const { layout } = this.lab;
    if (layout.state.dialog === "ending") layout.show({ dialog: null });
    this.set(CLOSED);
  }

  /** Go back to the editor, or to what was open before; after a reload, to one's newest work. */
  async leave() {
    const { editor, author, scene, view, stores } = this.lab;
    if (author.page && (await author.select(author.state.at, author.state.isSolving))) return;
    const [work] = stores.works.list();
    const { origin } = this.state;
    this.end();
    if (this.#before) await editor.reopen(this.#before);
    else if (work) await openWork(this.lab, work);
    else await editor.open({ ...scene, view: { ...view, locked: [], hidden: [] } }, newOrigin());
    this.lab.history.forget(origin);
  }

  /** @param {Lesson} lesson @param {Progress} progress @param {boolean} isPreview */
  async #open(lesson, progress, isPreview) {
    const { editor, notices, layout } = this.lab;
    const { at, student } = progress;
    const page = lesson.pages[at] ?? (await this.#fetchPage(lesson, at));
    if (!page) return false;
    const { scene, predict, hidden, locked } = page;
    const view = { ...scene.view, hidden, locked };
    const done = progress.pages[at];
    // A preview has no address, so a reload goes back to the editor.
    const origin = isPreview ? {} : { address: lesson.address };
    const veiled = Boolean(predict) && !done?.prediction;
    /** @param {Scene} shown */
    const open = (shown) => editor.open({ ...shown, view }, origin);
    const wasVeiled = this.state.veiled;
    if (veiled) this.set({ veiled });
    let error = await open(done?.scene ?? scene);
    // After a stop, the page's own scene must not take the place of the student's.
    if (error && error !== STOPPED && done?.scene) error = await open(scene);
    if (error) notices.say(error.message);
    if (error === STOPPED) {
      this.set({ veiled: wasVeiled });
      return false;
    }
    this.lab.history.forget(this.state.origin);
    this.set({ lesson, progress, isPreview, origin, verdict: null, veiled });
    this.#keep(() => ({ at, student, title: lesson.title, address: lesson.address }));
    layout.suit(scene);
    return true;
  }

  /**
   * A large lesson comes without its pages, and gains each when it is wanted. One that is refused
   * gets a stand-in, so that it does not bar the way.
   * @param {Lesson} lesson @param {number} at
   */
  async #fetchPage(lesson, at) {
    const { drawing, server, notices } = this.lab;
    /** @param {WrittenPage} page */
    const ask = (page) => drawing.queue.add(() => server.ask("page", { page }));
    const own = await ask(lesson.file.pages[at]);
    const page = own.error && own.error !== STOPPED ? await ask(STAND_IN) : own;
    if (page.error) return notices.say(`Page ${at + 1} cannot be opened: ${page.error.message}`);
    if (own.error) page.warnings = [`It was refused: ${own.error.message}.`];
    lesson.pages[at] = page;
    return page;
  }

  /**
   * The change is made to what is stored, since another tab may have added to it.
   * @param {(progress: Progress) => Partial<Progress>} change
   */
  #keep(change) {
    const { lesson, isPreview } = this.state;
    const store = this.lab.stores.progress;
    if (!lesson) return;
    const stored = isPreview ? undefined : store.read(lesson.key);
    const before = merged(this.state.progress, stored);
    const progress = { ...before, ...change(before) };
    this.set({ progress });
    if (!isPreview) keep(this.lab, store, lesson.key, progress, { warning: UNKEPT });
  }

  /** @param {PageProgress} change */
  #keepPage(change) {
    this.#keep(({ pages, at }) => ({ pages: { ...pages, [at]: { ...pages[at], ...change } } }));
  }

  async #check() {
    const { page, lab } = this;
    const { scene, editor } = lab;
    if (!page?.task || editor.state.editing || editor.state.origin !== this.state.origin) return;
    this.#keepPage({ scene: this.isChanged ? scene : undefined });
    const verdict = await lab.server.ask("task", { task: page.task, given: page.scene, scene });
    if (scene !== lab.scene || page !== this.page || verdict.error) return;
    this.set({ verdict: { ...verdict, scene } });
  }
}
