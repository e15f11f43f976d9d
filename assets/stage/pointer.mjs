// Pointer events on the stage, for mouse, touch and pen alike: pan, orbit, pinch and wheel.
// A `grab` function may claim a press first, by returning {move, end, cancel, click}.

import { orbit, pan, zoom } from "../state/framing.mjs";
import { surface } from "./surface.mjs";
import { length, mix, scaled, subtract } from "./vectors.mjs";

const SLOP = 4; // pixels that a press may wander and still be a click

function panBy(change) {
  const { camera } = surface.sight();
  pan(camera.vector(scaled(change, -1 / camera.scale)));
}

export function looking(pixel, event) {
  let last = pixel;
  const orbits = surface.sight().camera.isSpace && !event.shiftKey && event.button === 0;
  return {
    move(now) {
      const change = subtract(now, last);
      last = now;
      if (orbits) orbit(-0.4 * change[0], 0.4 * change[1]);
      else panBy(change);
    },
  };
}

function zoomAt(pixel, factor) {
  const { camera } = surface.sight();
  zoom(factor, camera.isSpace ? camera.center : camera.unproject(pixel));
}

function pinch([a, b], [c, d]) {
  panBy(subtract(mix(c, d, 0.5), mix(a, b, 0.5)));
  zoomAt(mix(c, d, 0.5), (length(subtract(a, b)) || 1) / (length(subtract(c, d)) || 1));
}

export function listenToPointer(canvas, grab = looking, hover = () => {}) {
  const pressed = new Map();
  let press = null;
  const pixelOf = ({ clientX, clientY }) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const cancel = () => {
    if (press?.hasMoved) press.held.cancel?.();
    press = null;
  };
  const listeners = {
    pointerdown(event) {
      const pixel = pixelOf(event);
      canvas.focus({ preventScroll: true, focusVisible: false });
      canvas.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, pixel);
      cancel();
      if (pressed.size === 1)
        press = { pixel, held: (event.button ? looking : grab)(pixel, event) };
    },
    pointermove(event) {
      const pixel = pixelOf(event);
      if (!pressed.has(event.pointerId)) return hover(pixel, event);
      const before = [...pressed.values()];
      pressed.set(event.pointerId, pixel);
      if (pressed.size === 2) pinch(before, [...pressed.values()]);
      if (!press) return;
      press.hasMoved ||= length(subtract(pixel, press.pixel)) > SLOP;
      if (press.hasMoved) press.held.move(pixel, event);
    },
    pointerup(event) {
      pressed.delete(event.pointerId);
      press?.held[press.hasMoved ? "end" : "click"]?.(pixelOf(event), event);
      press = null;
    },
    pointercancel(event) {
      pressed.delete(event.pointerId);
      cancel();
    },
    wheel(event) {
      event.preventDefault();
      const amount = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 0.01 : 0.0015);
      zoomAt(pixelOf(event), Math.exp(Math.min(Math.max(amount, -0.5), 0.5)));
    },
    keydown: (event) => event.key === "Escape" && cancel(),
    contextmenu: (event) => event.preventDefault(),
  };
  for (const [name, listener] of Object.entries(listeners)) {
    canvas.addEventListener(name, (event) => surface.isShown && surface.moving && listener(event), {
      passive: false,
    });
  }
}
