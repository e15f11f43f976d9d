// Move the view: pan, zoom, orbit, glide to a frame, and follow the iterate.

import { add, length, mix, scaled, subtract } from "../stage/vectors.mjs";
import { rowsAt } from "./reading.mjs";
import { onChange, prefersStillness, state, update } from "./store.mjs";

const GLIDE_MS = 380;
const FARTHEST = 1e40;
let request = null;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function setFrame(change) {
  const frame = { ...state.frame, ...change };
  frame.center = frame.center.map((value) => clamp(value, -FARTHEST, FARTHEST));
  frame.size = clamp(frame.size, 1e-12 * (1 + length(frame.center)), FARTHEST);
  frame.elevation = clamp(frame.elevation, -90, 90);
  update({ frame });
}

export const setView = (change) => update({ view: { ...state.view, ...change } });

function stopFollowing() {
  cancelAnimationFrame(request);
  if (state.view.follow) setView({ follow: false });
}

export function pan(by) {
  stopFollowing();
  setFrame({ center: add(state.frame.center, by) });
}

export function zoom(factor, about = state.frame.center) {
  stopFollowing();
  const { center, size } = state.frame;
  setFrame({ center: add(about, scaled(subtract(center, about), factor)), size: size * factor });
}

export function orbit(across, up) {
  const { azimuth, elevation } = state.frame;
  setFrame({ azimuth: (azimuth + across) % 360, elevation: elevation + up });
}

function glide(target, ms = GLIDE_MS) {
  cancelAnimationFrame(request);
  if (prefersStillness() || ms < 40) return setFrame(target);
  const from = state.frame;
  const started = performance.now();
  const advance = () => {
    const t = Math.min((performance.now() - started) / ms, 1);
    if (from.center.length !== state.frame.center.length) return;
    if (t < 1) request = requestAnimationFrame(advance);
    setFrame(t < 1 ? between(from, target, t * t * (3 - 2 * t)) : target);
  };
  request = requestAnimationFrame(advance);
}

function between(from, target, t) {
  if (!target.size) {
    const turn = ((((target.azimuth - from.azimuth) % 360) + 540) % 360) - 180;
    const elevation = from.elevation + t * (target.elevation - from.elevation);
    return { azimuth: from.azimuth + t * turn, elevation };
  }
  // The centre keeps pace with the size, so that a deep zoom does not lose its target.
  const size = from.size * (target.size / from.size) ** t;
  const change = target.size - from.size;
  const share = Math.abs(change) > 1e-3 * size ? (size - from.size) / change : t;
  return { size, center: mix(from.center, target.center, share) };
}

export const turnTo = (azimuth, elevation) => glide({ azimuth, elevation });

export function lookAt(frame, ms = GLIDE_MS) {
  stopFollowing();
  glide(frame, ms);
}

export function lookAtPoints(points) {
  const center = scaled(points.reduce(add), 1 / points.length);
  const reach = Math.max(...points.map((point) => length(subtract(point, center))));
  if (center.length === state.frame.center.length) {
    lookAt({ center, size: 2 * reach || state.frame.size });
  }
}

/** The normal of step k's first cutter plane, if it has one. */
export function cutterNormal({ picture, k } = state) {
  const cuts = picture.stage?.marks.find((group) => group.kind === "cut");
  return cuts?.to[rowsAt(cuts.step, k)[0]];
}

/** Look along the cutter plane, level, from the side that is nearer to the present view. */
export function turnEdgeOn() {
  const [x, y] = cutterNormal();
  const level =
    Math.hypot(x, y) < 1e-9 ? state.frame.azimuth : (Math.atan2(y, x) * 180) / Math.PI + 90;
  const isBehind = Math.cos(((level - state.frame.azimuth) * Math.PI) / 180) < 0;
  turnTo(level + 180 * isBehind, 0);
}

function follow() {
  const frames = state.picture?.stage?.follow;
  if (!state.view?.follow || !frames || state.editing) return;
  const k = Math.min(state.k, frames.sizes.length - 1);
  glide({ center: frames.centers[k], size: frames.sizes[k] }, GLIDE_MS / state.speed);
}

let followed = null;
onChange(["k", "view", "editing"], follow);
onChange(["picture"], () => {
  const frames = state.picture.stage?.follow;
  if (frames !== followed) follow();
  followed = frames;
});
