// Ask the server for pictures: one request at a time, so an old answer never replaces a newer one.

import { frameFits, lastStep, viewNow } from "./reading.mjs";
import { ask } from "./server.mjs";
import { onChange, state, update } from "./store.mjs";

const SLOW_MS = 700;
const queue = [];
let busy = false;

/** Run `job` in its turn. It replaces a waiting job of the same `group`, which is out of date. */
export function inTurn(job, group) {
  return new Promise((resolve) => {
    const replaced = group && queue.at(-1)?.group === group ? queue.pop().waiters : [];
    queue.push({ job, group, waiters: [...replaced, resolve] });
    if (!busy) work();
  });
}

async function work() {
  busy = true;
  while (queue.length) {
    const { job, waiters } = queue.shift();
    const slow = setTimeout(() => update({ waiting: true }), SLOW_MS);
    const result = await job().catch(reportError);
    clearTimeout(slow);
    update({ waiting: false });
    for (const resolve of waiters) resolve(result);
  }
  busy = false;
}

const shapesOf = (picture) => picture?.stage?.backdrops.flatMap((drop) => drop.shapes) ?? [];

/** The server leaves out the regions that the page holds already. */
export async function draw(request = {}) {
  const held = new Map(shapesOf(state.picture).map((shape) => [shape.key, shape.region]));
  const answer = await ask("draw", {
    scene: state.scene,
    view: state.view ? viewNow() : {},
    aspect: state.aspect,
    race: state.tab === "compare",
    known: [...held.keys()],
    ...request,
  });
  for (const shape of shapesOf(answer.picture)) shape.region ??= held.get(shape.key);
  return answer;
}

export function show({ scene, forms, picture, race, view }, extra = {}) {
  const keeps = !picture.stage || frameFits(state.frame, picture);
  const frame = keeps ? state.frame : { ...state.frame, ...picture.stage.frame };
  const isSame = JSON.stringify(scene) === JSON.stringify(state.scene);
  const next = { scene: isSame ? state.scene : scene, forms, picture, race, frame, ...extra };
  next.k = Math.min(extra.k ?? state.k, lastStep(next));
  if (state.selected >= scene.sets.length) next.selected = null;
  // The set whose graph was shown is gone.
  if (view.graph && !picture.stage?.isGraph)
    next.view = { ...(next.view ?? state.view), graph: null };
  update(next);
}

/** Draw the same scene again, for a view that needs what the picture lacks. */
export function refresh() {
  return inTurn(async () => {
    const answer = await draw();
    if (!answer.error) show(answer);
  }, "refresh");
}

/** Only the sets' outlines and handles, for a view that has moved. */
export function refreshBackdrop() {
  return inTurn(async () => {
    const { picture, forms } = await draw({ purpose: "drag", race: false });
    if (!picture?.stage || !frameFits(picture.stage.frame, state.picture)) return;
    const [, ...followed] = state.picture.stage.backdrops;
    const stage = { ...state.picture.stage, backdrops: [...picture.stage.backdrops, ...followed] };
    update({ forms, picture: { ...state.picture, stage } });
  }, "backdrop");
}

/** A very long run comes a stretch of steps at a time. */
function fetchMissingStep() {
  const { k, picture, editing } = state;
  const drawn = picture?.steps.k;
  if (drawn && !editing && k < picture.iterates.length - 1 && (k < drawn[0] || k > drawn.at(-1))) {
    refresh();
  }
}

onChange(["k"], fetchMissingStep);
onChange(["tab"], () => (state.tab === "compare" ? refresh() : update({ race: null })));
