// The stage on the page: two canvases, of which the lower is painted only when it must be.

import { frameFits } from "../state/reading.mjs";
import { isLocked, state, subscribe, update } from "../state/store.mjs";
import { Camera } from "./camera.mjs";
import { paintCanvas } from "./canvas.mjs";
import { Look } from "./look.mjs";
import { action } from "./paint.mjs";
import { handleItems, pointerMarks, previewOf } from "./preview.mjs";
import { scenery } from "./scenery.mjs";
import { bestBackdrop } from "./shapes.mjs";

const LOOKING = "frame view theme map presenting tool editing".split(" ");
const ACTING = "picture drag k phase race selected gathered pointed veiled guess".split(" ");
const BASE_FONT = 14;

class Surface {
  element = null;
  still = null;
  moving = null;
  #box = { width: 1, height: 1, zoom: 1, covered: [] };
  #request = null;
  #picture = null;
  #isStale = true;

  /** `element` holds the two canvases, and the panels that float over them. */
  mount(element) {
    this.element = element;
    element.querySelector("canvas").getContext("2d", { alpha: false });
    const observer = new ResizeObserver(() => {
      this.#measure();
      this.#paint();
    });
    observer.observe(element);
    this.#measure();
    const unsubscribe = subscribe((changed) => {
      this.#isStale ||= changed.some((key) => LOOKING.includes(key));
      if (this.#isStale || changed.some((key) => ACTING.includes(key))) {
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

  /** Most drags leave the sets alone, and so the lower canvas too. */
  #haveSetsChanged({ picture, camera, preview }) {
    const keys = ({ shapes }) => shapes.map(({ key }) => key).join();
    return (
      preview?.set !== this.still.held ||
      keys(bestBackdrop(picture.stage, camera)) !== keys(this.still.backdrop)
    );
  }

  #paint() {
    cancelAnimationFrame(this.#request);
    this.#request = null;
    if (!this.isShown) return;
    const isNew = state.picture !== this.#picture;
    if (this.#isStale || (isNew && !state.editing)) this.#measure();
    const sight = this.sight();
    const [lower, upper] = this.element.querySelectorAll("canvas");
    if (this.#isStale || this.#haveSetsChanged(sight)) {
      this.still = scenery(sight, this.#isStale ? null : this.still);
      this.#isStale = false;
      paintCanvas(lower, this.still.items, sight.camera, devicePixelRatio);
      this.element.dispatchEvent(new Event("scenery"));
    }
    this.#picture = state.picture;
    this.moving = action(sight, this.still);
    const items = [...this.moving.items, ...handleItems(this.handles(), sight)];
    paintCanvas(upper, items, sight.camera, devicePixelRatio);
  }
}

export const surface = new Surface();
