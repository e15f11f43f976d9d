// The stage on the page: two canvases, of which the lower is painted only when it must be.

import { frameFits } from "../state/reading.mjs";
import { isLocked, state, subscribe, update } from "../state/store.mjs";
import { Camera } from "./camera.mjs";
import { paintCanvas } from "./canvas.mjs";
import { Look } from "./look.mjs";
import { action, scenery } from "./paint.mjs";
import { handleItems, pointerMarks, previewOf } from "./preview.mjs";

const STILL = ["picture", "frame", "view", "theme", "map", "drag", "presenting", "tool"];
const MOVING = [
  "k",
  "phase",
  "race",
  "selected",
  "gathered",
  "pointed",
  "veiled",
  "guess",
  "forms",
];
const BASE_FONT = 14;

class Surface {
  element = null;
  still = null;
  moving = null;
  #box = { width: 1, height: 1, zoom: 1, covered: [] };
  #request = null;
  #isStale = true;

  /** `element` holds the two canvases, and the panels that float over them. */
  mount(element) {
    this.element = element;
    const observer = new ResizeObserver(() => {
      this.#measure();
      this.#paint();
    });
    observer.observe(element);
    this.#measure();
    const unsubscribe = subscribe((changed) => {
      this.#isStale ||= changed.some((key) => STILL.includes(key));
      if (this.#isStale || changed.some((key) => MOVING.includes(key))) {
        this.#request ??= requestAnimationFrame(() => this.#paint());
      }
    });
    return () => {
      observer.disconnect();
      unsubscribe();
    };
  }

  #measure() {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const covered = [...this.element.querySelectorAll(".bar")].map((bar) => {
      const box = bar.getBoundingClientRect();
      return {
        left: box.left - left,
        right: box.right - left,
        top: box.top - top,
        bottom: box.bottom - top,
        weight: 4,
      };
    });
    const zoom = Number.parseFloat(getComputedStyle(this.element).fontSize) / BASE_FONT;
    if (!width || !height) return;
    this.#box = { width, height, zoom, covered };
    this.#isStale = true;
    update({ aspect: Math.min(Math.max(width / height, 0.1), 10) });
  }

  sight() {
    const { width, height, zoom, covered } = this.#box;
    const camera = new Camera(state.frame, width, height);
    const lit = [state.selected, ...state.gathered];
    const look = new Look(state.looks, state.theme, zoom);
    const sight = { ...state, camera, look, covered, lit, preview: previewOf(state) };
    return { ...sight, extraMarks: pointerMarks(sight) };
  }

  get isShown() {
    return Boolean(state.picture?.stage) && frameFits(state.frame, state.picture);
  }

  handles() {
    return isLocked("sets") || state.veiled
      ? []
      : (state.forms?.cards[state.selected]?.handles ?? []);
  }

  marks() {
    return this.moving.marks.map(({ kind, name, set, at, to, radius, progress, label }) => ({
      kind,
      role: name,
      set,
      at,
      to,
      radius,
      progress,
      label,
    }));
  }

  #paint() {
    cancelAnimationFrame(this.#request);
    this.#request = null;
    if (!this.isShown) return;
    if (this.#isStale && !state.drag) this.#measure();
    const sight = this.sight();
    const [lower, upper] = this.element.querySelectorAll("canvas");
    if (this.#isStale) {
      this.still = scenery(sight);
      this.#isStale = false;
      paintCanvas(lower, this.still.items, sight.camera, devicePixelRatio);
      this.element.dispatchEvent(new Event("scenery"));
    }
    this.moving = action(sight, this.still);
    const items = [...this.moving.items, ...handleItems(this.handles(), sight)];
    paintCanvas(upper, items, sight.camera, devicePixelRatio);
  }
}

export const surface = new Surface();
