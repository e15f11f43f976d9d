// `window.gbip`, for pages that embed this one and for browser tests.

import { surface } from "../stage/surface.mjs";
import { length, subtract } from "../stage/vectors.mjs";
import { fitAction } from "./actions.mjs";
import { open } from "./editing.mjs";
import { goTo } from "./player.mjs";
import { viewNow } from "./reading.mjs";
import { state } from "./store.mjs";

const drawn = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Whether the run's two ends are on the stage, and not a mere speck apart. */
function isPlainToSee() {
  const { iterates, stage } = state.picture;
  if (!stage || stage.isGraph) return true;
  const ends = [iterates[0], iterates.at(-1)];
  const reach = length(subtract(...ends));
  const { camera } = surface.sight();
  const isSpeck = reach > 0 && reach < state.frame.size / 50;
  return !isSpeck && ends.every((point) => camera.sees(camera.project(point)));
}

async function setScene(given) {
  const scene = structuredClone(given);
  const error = await open(scene, state.origin, { ...viewNow(), step: 0 });
  if (error) throw new Error(error.message);
  if (!scene.view) await settleView();
  await drawn();
}

async function settleView() {
  goTo(0);
  if (!isPlainToSee()) await fitAction({ atOnce: true });
}

function toScreen(point) {
  const { left, top } = surface.element.getBoundingClientRect();
  const [x, y] = surface.sight().camera.project(point);
  return [left + x, top + y];
}

function getState() {
  const { k, picture, playing, stage } = state;
  return structuredClone({ k, iterates: picture.iterates, playing, stage, view: viewNow() });
}

/** Internal: the marks last painted, for this project's tests. */
const lastMarks = () =>
  surface.moving.marks.map(({ spots, name, ...mark }) => ({ ...mark, role: name }));

export async function publish() {
  await drawn();
  window.gbip = {
    getScene: () => structuredClone(state.scene),
    setScene,
    getState,
    toScreen,
    _marks: lastMarks,
  };
}
