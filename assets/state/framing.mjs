// @ts-check
// Move the view: pan, zoom, orbit, glide to a frame, and follow the iterate.

import { add, length, mix, scaled, subtract } from "../stage/vectors.mjs";
import { NOT_YET, Part } from "./part.mjs";
import { prefersStillness } from "./player.mjs";
import { cutterNormal } from "./reading.mjs";

/** @import { Frame } from "../wire.d.ts" */
/**
 * @typedef {{ azimuth: number, elevation: number }} Angles
 * @typedef {Frame & Angles} Pose
 */

const GLIDE_MS = 380;
const FARTHEST = 1e40;
const OBLIQUE = { azimuth: -60, elevation: 22 };
/** In each of these the other two axes run to the right and up. */
const ALONG = {
  x: { azimuth: 0, elevation: 0 },
  y: { azimuth: -90, elevation: 0 },
  z: { azimuth: -90, elevation: 90 },
};

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {Pose} from @param {Frame | Angles} target @param {number} t */
export function between(from, target, t) {
  if (!("size" in target)) {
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

/** @typedef {{ frame: Pose, aspect: number }} State */

/** @extends {Part<State>} */
export class Framing extends Part {
  #request = 0;
  #beforeAxis = OBLIQUE;

  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { frame: NOT_YET, aspect: 1.4 });
  }

  startWatching() {
    const { lab } = this;
    const { player, viewing, editor } = lab;
    lab.changes.watch(
      () => [player.state.k, viewing.state.view, editor.state.editing, lab.picture?.stage?.follow],
      () => this.#follow(),
    );
  }

  /** @param {number} aspect of the stage */
  resize(aspect) {
    if (aspect !== this.state.aspect) this.set({ aspect });
  }

  /** @param {Partial<Pose>} change */
  jumpTo(change) {
    this.#stopGliding();
    this.set({ frame: { ...this.state.frame, ...change } });
  }

  /** @param {number[]} by */
  pan(by) {
    this.#stopFollowing();
    this.#move({ center: add(this.state.frame.center, by) });
  }

  /** @param {number} factor */
  zoom(factor, about = this.state.frame.center) {
    this.#stopFollowing();
    const { center, size } = this.state.frame;
    const offset = scaled(subtract(center, about), factor);
    this.#move({ center: add(about, offset), size: size * factor });
  }

  /** @param {number} across @param {number} up */
  orbit(across, up) {
    const { azimuth, elevation } = this.state.frame;
    this.#move({ azimuth: (azimuth + across) % 360, elevation: elevation + up });
  }

  turnOblique() {
    this.#glide(OBLIQUE, GLIDE_MS);
  }

  /** The axis that points at the viewer, if one does. */
  get axisInView() {
    const { azimuth, elevation } = this.state.frame;
    /** @param {[string, Angles]} entry */
    const isIt = ([, its]) => its.elevation === elevation && (its.azimuth - azimuth) % 360 === 0;
    return Object.entries(ALONG).find(isIt)?.[0];
  }

  /** A second time, it turns back. @param {keyof typeof ALONG} axis */
  lookAlong(axis) {
    const [{ azimuth, elevation }, inView] = [this.state.frame, this.axisInView];
    if (!inView) this.#beforeAxis = { azimuth, elevation };
    this.#glide(inView === axis ? this.#beforeAxis : ALONG[axis], GLIDE_MS);
  }

  /** Look along the cutter plane, level, from the side that is nearer to the present view. */
  turnEdgeOn() {
    const [x = 0, y = 0] = cutterNormal(this.lab.picture, this.lab.player.state.k) ?? [];
    const { azimuth } = this.state.frame;
    const level = Math.hypot(x, y) < 1e-9 ? azimuth : (Math.atan2(y, x) * 180) / Math.PI + 90;
    const isBehind = Math.cos(((level - azimuth) * Math.PI) / 180) < 0;
    this.#glide({ azimuth: isBehind ? level + 180 : level, elevation: 0 }, GLIDE_MS);
  }

  /** @param {Frame} frame */
  lookAt(frame, ms = GLIDE_MS) {
    this.#stopFollowing();
    this.#glide(frame, ms);
  }

  /** @param {number[][]} points */
  lookAtPoints(points) {
    const center = scaled(points.reduce(add), 1 / points.length);
    const reach = Math.max(...points.map((point) => length(subtract(point, center))));
    const { frame } = this.state;
    if (center.length === frame.center.length)
      this.lookAt({ center, size: 2 * reach || frame.size });
  }

  async fit({ atOnce = false } = {}) {
    const { drawing } = this.lab;
    const view = { ...this.lab.view, center: null, follow: false };
    const answer = await drawing.turns.take(() =>
      drawing.ask({ view, purpose: "drag", race: false }),
    );
    if (answer.error || !answer.picture.stage) return;
    this.lookAt(answer.picture.stage.frame, atOnce ? 0 : GLIDE_MS);
    if (atOnce) await drawing.refreshBackdrop();
  }

  /** @param {Partial<Pose>} change */
  #move(change) {
    const frame = { ...this.state.frame, ...change };
    frame.center = frame.center.map((value) => clamp(value, -FARTHEST, FARTHEST));
    frame.size = clamp(frame.size, 1e-12 * (1 + length(frame.center)), FARTHEST);
    frame.elevation = clamp(frame.elevation, -90, 90);
    this.set({ frame });
  }

  #stopGliding() {
    cancelAnimationFrame(this.#request);
  }

  #stopFollowing() {
    this.#stopGliding();
    if (this.lab.viewing.state.view.follow) this.lab.viewing.adopt({ follow: false });
  }

  /** @param {Frame | Angles} target @param {number} ms */
  #glide(target, ms) {
    this.#stopGliding();
    if (prefersStillness() || ms < 40) return this.#move(target);
    const [from, started] = [this.state.frame, performance.now()];
    const advance = () => {
      const t = Math.min((performance.now() - started) / ms, 1);
      if (t < 1) this.#request = requestAnimationFrame(advance);
      this.#move(t < 1 ? between(from, target, t * t * (3 - 2 * t)) : target);
    };
    this.#request = requestAnimationFrame(advance);
  }

  #follow() {
    const { picture, viewing, editor, player } = this.lab;
    const frames = picture?.stage?.follow;
    if (!frames || !viewing.state.view.follow || editor.state.editing) return;
    const k = Math.min(player.state.k, frames.sizes.length - 1);
    const target = { center: frames.centers[k], size: frames.sizes[k] };
    this.#glide(target, GLIDE_MS / player.state.speed);
  }
}
