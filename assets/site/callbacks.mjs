// @ts-check
// Keep a lab and its Dash properties in step. What a callback sets is never sent back to it.

import { startAsGuest } from "./address.mjs";
import { replaceScene } from "./public.mjs";

/** @import { DashProps, Values } from "../main.mjs" */

const STEP_MS = 200; // between two steps that are sent while the run plays

/**
 * The `scene` property as JSON, and the lab's scene that it stands for. It outlives the element.
 * @type {WeakMap<import("../state/lab.mjs").Lab, { text: string, scene: unknown }>}
 */
const shared = new WeakMap();

/** Whether Dash brings an edited scene back after a reload. @param {DashProps} props */
const outlastsReload = ({ persistence, persistence_type: type, persisted_props: names }) =>
  Boolean(persistence) && type !== "memory" && (names?.includes("scene") ?? true);

export class Callbacks {
  #site;
  #props;
  #isStarted = false;
  /** The lab's scene whose run was last asked for. @type {unknown} */
  #reported = null;
  /** What was sent and has not yet come back as a property. */
  #sentScenes = new WeakSet();
  /** @type {number[]} */
  #sentSteps = [];
  #timer = 0;
  #opening = 0;
  /** The properties that the lab has taken in. @type {DashProps} */
  #taken;

  /** @param {import("./site.mjs").Site} site @param {DashProps} props */
  constructor(site, props) {
    this.#site = site;
    this.#props = props;
    this.#taken = { scene: props.scene };
  }

  /** A lesson's page or a draft's step is not sent, if Dash would keep it as the reader's scene. */
  get #isWithheld() {
    return Boolean(this.#props.persistence) && !this.#site.lab.editor.state.origin.key;
  }

  async start() {
    const { lab } = this.#site;
    const { editor, player } = lab;
    const { scene } = this.#taken;
    const text = JSON.stringify(scene);
    // A lab that comes back to the property that it left goes on as it was, even if its last edit
    // was finished too late to be sent.
    const isKnown = scene && text === shared.get(lab)?.text;
    if (!isKnown) shared.delete(lab);
    const isGiven = await startAsGuest(
      this.#site,
      isKnown ? null : scene,
      outlastsReload(this.#props),
    );
    if (this.#site.hasLeft) return;
    if (isGiven) shared.set(lab, { text, scene: lab.scene });
    else if (this.#isWithheld) shared.set(lab, { text, scene: null });
    if (this.#isWithheld) this.#taken.step = this.#props.step; // it is a step of another run
    if (isGiven === null) this.#reported = lab.scene;
    this.#isStarted = true;
    this.receive(this.#props);
    this.#site.watch(
      () => [lab.scene, editor.state.editing, editor.state.typing, this.#isWithheld],
      () => this.#sendRun(),
    );
    this.#site.watch(
      () => [player.state.k, editor.state.editing, this.#isWithheld],
      () => this.#sendStep(),
    );
    this.#sendRun();
    this.#sendStep();
  }

  /** @param {DashProps} props */
  async receive(props) {
    this.#props = props;
    if (!this.#isStarted) return;
    const { lab } = this.#site;
    const { scene, step } = props;
    const before = this.#taken;
    this.#taken = props;
    const echo = step === before.step ? null : this.#sentSteps.indexOf(step ?? -1);
    if (echo !== null) this.#sentSteps.splice(0, echo < 0 ? Infinity : echo + 1);
    const isSet = scene && scene !== before.scene && !this.#sentScenes.has(scene);
    if (isSet && !this.#isShown(scene)) await this.#open(scene);
    else if (before.run && props.run === undefined) {
      // A callback has built the lab again in its place, without what the lab had sent.
      if (!scene) shared.delete(lab);
      this.#reported = null;
      this.#sendRun();
    }
    if (echo === -1 && Number.isFinite(step)) lab.player.goTo(Math.round(Number(step)));
    if (echo === -1) this.#sendStep();
  }

  /** @param {NonNullable<DashProps["scene"]>} scene */
  #isShown(scene) {
    const { lab } = this.#site;
    const text = JSON.stringify(scene);
    const last = shared.get(lab);
    if (this.#isWithheld && text === last?.text) return true;
    const isRestored = this.#props.persistence && text === last?.text && last.scene === lab.scene;
    return this.#reported && (isRestored || text === JSON.stringify(lab.scene));
  }

  /** @param {NonNullable<DashProps["scene"]>} scene */
  async #open(scene) {
    const { lab } = this.#site;
    this.#reported = null; // a run that is on its way would put the old scene in the property
    this.#opening++;
    const error = await replaceScene(this.#site, scene, "callback");
    this.#opening--;
    if (error) {
      shared.delete(lab);
      this.#send({ run: null });
      return lab.notices.say(`The scene cannot be opened: ${error.message}`);
    }
    shared.set(lab, { text: JSON.stringify(scene), scene: lab.scene });
    this.#sendRun();
    this.#sendStep();
  }

  async #sendRun() {
    const { lab } = this.#site;
    const { scene, editor } = lab;
    if (this.#opening || editor.state.editing || editor.state.typing) return;
    if (scene === this.#reported) return;
    if (this.#isWithheld && scene !== shared.get(lab)?.scene) return;
    this.#reported = scene;
    // What Dash restores must hold what is hidden and locked.
    const sent = this.#props.persistence ? lab.sceneWithView : scene;
    const run = await lab.server.ask("run", { scene });
    if (run.error || scene !== this.#reported || this.#site.hasLeft) return;
    if (scene === shared.get(lab)?.scene) return this.#send({ run });
    this.#sentScenes.add(sent);
    shared.set(lab, { text: JSON.stringify(sent), scene });
    this.#send({ run, scene: sent });
  }

  #sendStep() {
    const { player, editor } = this.#site.lab;
    const send = () => {
      this.#timer = 0;
      const step = player.state.k;
      if (this.#opening || editor.state.editing || this.#isWithheld) return;
      if (step === (this.#sentSteps.at(-1) ?? this.#props.step)) return;
      this.#sentSteps.push(step);
      this.#send({ step });
    };
    this.#timer ||= setTimeout(send, player.state.playing ? STEP_MS : 0);
  }

  /** Once the lab has left, Dash would set them on whatever took its place. @param {Values} values */
  #send(values) {
    if (!this.#site.hasLeft) this.#props.setProps?.(values);
  }
}
