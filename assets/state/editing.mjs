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
  #remembered = false;

  move(change) {
    update({ editing: true });
    return inTurn(() => this.#apply(change, false), this);
  }

  end(change) {
    return inTurn(() => this.#apply(change, true), this);
  }

  cancel() {
    return inTurn(async () => {
      await this.#apply(null, true);
      if (this.#remembered) past.pop();
      publish();
    }, this);
  }

  async #apply(change, isLast) {
    this.#before ??= snapshot();
    // A drag on the stage is measured from its start, so that rounding does not add up.
    const scene = change?.type === "put" ? state.scene : this.#before.scene;
    const purpose = isLast || state.playing ? "page" : "drag";
    let answer = await draw({ scene, edit: change, purpose });
    const { error } = answer;
    if (error && isLast) answer = await draw();
    // Half-typed text may read as another type of set, which would take its field away.
    const retyped = () => change?.type === "put" && typesOf(answer.scene) !== typesOf(scene);
    if (answer.error || (!isLast && retyped())) return error;
    const isOver = isLast && (!state.drag || state.drag.gesture === this);
    show(answer, isOver ? { editing: false, drag: null, drawn: null } : { drawn: change });
    if (!this.#remembered && change && state.scene !== this.#before.scene) {
      this.#remembered = true;
      remember(this.#before);
    }
    return error;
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
