// Change the scene: edits, drags, opening another scene, undo and redo.

import { draw, inTurn, show } from "./drawing.mjs";
import { goTo } from "./player.mjs";
import { splitView, viewNow } from "./reading.mjs";
import { notify, state, update } from "./store.mjs";

const HISTORY = 200;
const past = [];
const future = [];

export const snapshot = () => ({ scene: state.scene, view: viewNow(), origin: state.origin });
const publish = () => update({ canUndo: past.length > 0, canRedo: future.length > 0 });

function remember(before) {
  past.push(before);
  past.splice(0, past.length - HISTORY);
  future.length = 0;
  publish();
}

const typesOf = (scene) => scene.sets.map((set) => set.type).join();

/** Edits that follow each other fast and make one undo step. Each resolves to its error, if any. */
export class Gesture {
  #before = null;
  #isRemembered = false;
  #whole = null; // the edit whose whole picture is on screen

  /** Part of a drag: only the step in view is drawn, unless the run is playing. */
  move(change) {
    update({ editing: true });
    return inTurn(() => this.#apply(change, state.playing ? "page" : "drag"), this);
  }

  /** Half-typed text may read as another type of set, which would take its field away. */
  type(change) {
    const keepsTypes = (scene) => typesOf(scene) === typesOf(state.scene);
    return inTurn(() => this.#apply(change, "page", keepsTypes), this);
  }

  /** If the last edit is refused, or null, the scene goes back to how it was. */
  end(change) {
    return inTurn(async () => {
      const error = change && change !== this.#whole ? await this.#apply(change, "page") : null;
      if (error || !change) await this.#takeBack();
      if (!state.drag || state.drag.gesture === this) {
        update({ editing: false, drag: null, drawn: null });
      }
      return error;
    }, this);
  }

  cancel() {
    return this.end(null);
  }

  async #apply(change, purpose, isWelcome = () => true) {
    this.#before ??= snapshot();
    // A drag on the stage is measured from its start, so that rounding does not add up.
    const scene = change.type === "put" ? state.scene : this.#before.scene;
    const answer = await draw({ scene, edit: change, purpose });
    if (answer.error || !isWelcome(answer.scene)) return answer.error;
    this.#whole = purpose === "page" ? change : null;
    show(answer, { drawn: change });
    if (!this.#isRemembered && state.scene !== this.#before.scene) {
      this.#isRemembered = true;
      remember(this.#before);
    }
  }

  async #takeBack() {
    if (!this.#isRemembered && !state.editing) return;
    const answer = await draw({ scene: this.#before?.scene ?? state.scene });
    if (!answer.error) show(answer);
    if (this.#isRemembered) past.pop();
    publish();
  }
}

/** One edit whose error the caller shows beside its field. */
export const tryEdit = (change) => new Gesture().end(change);

/** One edit; resolves to whether it was made. */
export async function edit(change) {
  const error = await tryEdit(change);
  if (error) notify(error.message);
  return !error;
}

export const put = (path, value) => edit({ type: "put", path, value });

async function replace(scene, origin, view) {
  const answer = await draw({ scene, view: view ?? {} });
  if (answer.error) return answer.error;
  const isNewView = !view || scene.view;
  const parts = isNewView ? splitView(answer.view, answer.picture) : {};
  show(answer, { ...parts, origin, selected: null, gathered: [], tool: null });
  goTo(state.k);
}

/** Open a scene in its own view, or else in `view`, or else fitted. Undo brings the last back. */
export function open(scene, origin, view) {
  return inTurn(async () => {
    const before = state.scene && snapshot();
    const error = await replace(scene, origin, view);
    if (before && !error) remember(before);
    return error;
  });
}

function travel(from, to) {
  return inTurn(async () => {
    const target = from.at(-1);
    if (!target || state.editing) return;
    const here = snapshot();
    const isElsewhere =
      target.origin !== here.origin || target.scene.x0.length !== here.scene.x0.length;
    const answer = await draw({ scene: target.scene, view: isElsewhere ? target.view : here.view });
    if (answer.error) return notify(answer.error.message);
    const view = isElsewhere ? splitView(answer.view, answer.picture) : {};
    show(answer, { ...view, origin: target.origin });
    from.pop();
    to.push(here);
    publish();
  });
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
