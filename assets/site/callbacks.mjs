// @ts-check
// Keep a lab and its Dash properties in step. What a callback sets is never sent back to it.

import { replaceScene } from "./public.mjs";

/** @import { DashProps } from "../main.mjs" */

const STEP_MS = 200; // between two steps that are sent while the run plays

export class Callbacks {
  #site;
  #props;
  #isStarted = false;
  /** The lab's scene that the property holds already. @type {unknown} */
  #shared = null;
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

  /** @param {boolean | null} isGiven whether the first scene is the property's; null if refused */
  start(isGiven) {
    const { lab } = this.#site;
    const { editor, player } = lab;
    if (isGiven) this.#shared = lab.scene;
    if (isGiven === null) this.#reported = lab.scene;
    this.#isStarted = true;
    this.receive(this.#props);
    this.#site.watch(
      () => [lab.scene, editor.state.editing, editor.state.typing],
      () => this.#sendRun(),
    );
    this.#site.watch(
      () => [player.state.k, editor.state.editing],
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
    const isNew =
      scene !== before.scene &&
      (!this.#reported || JSON.stringify(scene) !== JSON.stringify(lab.scene));
    if (scene && isNew && !this.#sentScenes.has(scene)) await this.#open(scene);
    if (echo === -1 && Number.isFinite(step)) lab.player.goTo(Math.round(Number(step)));
    if (echo === -1) this.#sendStep();
  }

  /** @param {NonNullable<DashProps["scene"]>} scene */
  async #open(scene) {
    const { lab } = this.#site;
    this.#opening++;
    const error = await replaceScene(this.#site, scene, "callback");
    this.#opening--;
    if (error) {
      this.#shared = this.#reported = null;
      this.#props.setProps?.({ run: null });
      return lab.notices.say(`The scene cannot be opened: ${error.message}`);
    }
    this.#shared = lab.scene;
    this.#sendRun();
    this.#sendStep();
  }

  async #sendRun() {
    const { lab } = this.#site;
    const { scene, editor } = lab;
    if (this.#opening || editor.state.editing || editor.state.typing) return;
    if (scene === this.#reported) return;
    this.#reported = scene;
    const run = await lab.server.ask("run", { scene });
    if (run.error || scene !== this.#reported) return;
    this.#sentScenes.add(scene);
    this.#props.setProps?.(scene === this.#shared ? { run } : { run, scene });
    this.#shared = scene;
  }

  #sendStep() {
    const { player, editor } = this.#site.lab;
    const send = () => {
      this.#timer = 0;
      const step = player.state.k;
      if (this.#opening || editor.state.editing) return;
      if (step === (this.#sentSteps.at(-1) ?? this.#props.step)) return;
      this.#sentSteps.push(step);
      this.#props.setProps?.({ step });
    };
    this.#timer ||= setTimeout(send, player.state.playing ? STEP_MS : 0);
  }
}
