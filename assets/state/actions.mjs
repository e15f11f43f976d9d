// What buttons and keys both do.

import { Camera } from "../stage/camera.mjs";
import { add, scaled } from "../stage/vectors.mjs";
import { draw, inTurn, refresh, refreshBackdrop } from "./drawing.mjs";
import { edit } from "./editing.mjs";
import { lookAt, setView } from "./framing.mjs";
import { goTo, unfold } from "./player.mjs";
import { viewNow } from "./reading.mjs";
import { isLocked, state, update } from "./store.mjs";

export async function fitAction({ atOnce = false } = {}) {
  const view = { ...viewNow(), center: null, follow: false };
  const { picture } = await inTurn(() => draw({ view, purpose: "drag", race: false }));
  if (!picture?.stage) return;
  lookAt(picture.stage.frame, atOnce ? 0 : undefined);
  if (atOnce) await refreshBackdrop();
}

export function changeView(change) {
  setView(change);
  return refresh();
}

export function toggleLayer(name) {
  const { layers } = state.view;
  changeView({
    layers: layers.includes(name) ? layers.filter((l) => l !== name) : [...layers, name],
  });
}

let planeFrame = null;

/** Show the graph of a level set, by its number; or with null the plane again, as it was left. */
export async function showGraph(graph) {
  if (graph && !state.picture.stage.isGraph) planeFrame = state.frame;
  update({ tool: null });
  await changeView({ graph, follow: false });
  if (!graph && planeFrame) update({ frame: planeFrame });
}

export async function deleteSet(set) {
  if (set === null || isLocked("sets")) return;
  update({ selected: null, gathered: [] });
  if (state.view.graph) await showGraph(null);
  await edit({ type: "remove", set });
}

function selectLastSet() {
  update({ tool: null, selected: state.scene.sets.length - 1 });
}

/** Draw the armed tool's set at the middle of the stage, as a click there would. */
export async function drawAtCenter() {
  const { center, size } = state.frame;
  const { toward: facing } = new Camera(state.frame, 1, 1);
  const change = { type: "draw", tool: state.tool, start: center, end: center, size, facing };
  if (await edit(change)) selectLastSet();
}

/** Move the selected set, or else x⁰, a little across and up the screen. */
export function nudge(across, up) {
  const { selected, frame, scene } = state;
  if (isLocked(selected === null ? "start" : "sets") || state.picture.stage.isGraph) return;
  const camera = new Camera(frame, 1, 1);
  const stride = 10 ** Math.floor(Math.log10(frame.size / 10));
  const end = add(
    scene.x0,
    scaled(add(scaled(camera.right, across), scaled(camera.up, up)), stride),
  );
  const target =
    selected === null ? { type: "place", point: "x0" } : { type: "move", set: selected };
  edit({ ...target, start: scene.x0, end, size: frame.size });
}

export const isPicking = () => state.scene.control.type === "manual" && !isLocked("control");

/** The manual control's next block: `set` and those gathered. With `gathers`, wait for more. */
export async function pick(set, gathers) {
  const others = state.gathered.filter((i) => i !== set);
  if (gathers) {
    return update({ gathered: others.length < state.gathered.length ? others : [...others, set] });
  }
  const step = Math.min(state.k + 1, state.picture.iterates.length - 1);
  update({ gathered: [] });
  if (await edit({ type: "pick", step, sets: [...others, set] })) unfold(step);
}

export function present(presenting) {
  update({ presenting, tool: null, selected: null, byStage: presenting && state.byStage });
  goTo(state.k);
  // Without full screen, as on a phone, the page itself still clears.
  if (presenting) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
}

document.addEventListener("fullscreenchange", () => document.fullscreenElement || present(false));
