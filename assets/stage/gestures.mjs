// What a press on the stage takes hold of, and the edit that dragging it makes.

import { isPicking, pick } from "../state/actions.mjs";
import { refreshBackdrop } from "../state/drawing.mjs";
import { edit, Gesture } from "../state/editing.mjs";
import { awaitsClick, predict } from "../state/lesson.mjs";
import { isLocked, notify, state, update } from "../state/store.mjs";
import { distanceTo } from "./lines.mjs";
import { listenToPointer, looking } from "./pointer.mjs";
import { covers, misfit } from "./shapes.mjs";
import { surface } from "./surface.mjs";
import { add, length, scaled, subtract } from "./vectors.mjs";

/** A drag whose edit at each pixel is `changeAt`. */
function dragging(changeAt, { motion, done, click } = {}) {
  const gesture = new Gesture();
  const note = (pixel, event) => {
    const change = changeAt(pixel, event);
    update({ drag: { gesture, change, motion } });
    return change;
  };
  const end = async (pixel, event) => {
    const error = await gesture.end(note(pixel, event));
    if (error) notify(error.message);
    else done?.();
  };
  return {
    move: (pixel, event) => gesture.move(note(pixel, event)),
    end,
    cancel: () => gesture.cancel(),
    click: click === "ends" ? end : click,
  };
}

/** A drag of the point `start`, which keeps its distance from the pointer. */
function carrying(fields, start, from, options) {
  const { camera } = surface.sight();
  const endAt = (pixel) =>
    add(start, camera.vector(scaled(subtract(pixel, from), 1 / camera.scale)));
  return dragging((pixel) => ({ ...fields, start, end: endAt(pixel), size: camera.size }), options);
}

function drawing(from) {
  const { camera } = surface.sight();
  const fields = {
    type: "draw",
    tool: state.tool,
    start: camera.unproject(from),
    size: camera.size,
    facing: camera.toward,
  };
  const changeAt = (pixel, event) => ({
    ...fields,
    end: camera.unproject(pixel),
    flipped: event.shiftKey,
  });
  const held = dragging(changeAt, {
    done: () => update({ selected: state.scene.sets.length - 1 }),
    click: "ends",
  });
  const disarming = (finish) => (pixel, event) => {
    update({ tool: null });
    finish(pixel, event);
  };
  return { ...held, end: disarming(held.end), click: disarming(held.click) };
}

function pushing({ at, ballRadius }) {
  const { camera, k } = surface.sight();
  const errorAt = (pixel) => camera.vector(scaled(subtract(pixel, at), 1 / ballRadius));
  return dragging((pixel) => ({ type: "push", step: k, error: errorAt(pixel) }), { click: "ends" });
}

/** The set whose edge is under the pointer, or else the one around it with the nearest edge. */
function setAt(pixel, reach) {
  const found = surface.still.shapes
    .filter((shape) => shape.role === "set")
    .map((shape) => {
      const gap = distanceTo([...shape.outline, ...shape.dots.map((at) => [at, at])], pixel);
      const isSelected = shape.set === state.selected;
      const isOnEdge = gap < reach;
      const isInside = !isOnEdge && covers(shape, pixel);
      // Elsewhere a drag must stay free to pan or orbit.
      const isHeld =
        isOnEdge || (isInside && (state.frame.center.length === 3 ? isSelected : shape.isBounded));
      const rank = 8 * isOnEdge + 4 * isHeld + 2 * isSelected + 1 / (1 + gap);
      return { set: shape.set, isHeld, rank: isOnEdge || isInside ? rank : 0 };
    });
  return found.filter(({ rank }) => rank).sort((a, b) => b.rank - a.rank)[0];
}

function clickOn(set, pixel, event) {
  const { camera } = surface.sight();
  if (state.map && !isLocked("start")) {
    const end = camera.unproject(pixel);
    edit({ type: "place", point: "x0", start: end, end, size: camera.size });
  } else if (isPicking() && set !== null) pick(set, event.shiftKey);
  else update({ selected: isLocked("sets") ? null : set });
}

/** What a press at `pixel` would do: a cursor, and a function that starts it. */
function targetAt(pixel, event) {
  const { camera, picture, scene, look } = surface.sight();
  const reach = (event.pointerType === "touch" ? 16 : 8) * look.zoom;
  const isNear = (point) => length(subtract(camera.project(point), pixel)) < 1.6 * reach;
  const roaming = (click) => () => ({ ...looking(pixel, event), click });
  if (awaitsClick()) return ["crosshair", roaming(() => predict(camera.unproject(pixel)))];
  if (state.veiled || picture.stage.isGraph) return ["", roaming()];
  if (state.tool) return ["crosshair", () => drawing(pixel)];

  const { lens } = surface.moving;
  const canPush = scene.perturbation.type === "manual" && !isLocked("perturbation");
  if (canPush && lens?.ballRadius && length(subtract(lens.at, pixel)) < lens.radius) {
    return ["crosshair", () => pushing(lens)];
  }
  const handle = surface.handles().find(({ at }) => isNear(at));
  if (handle) {
    const { name, at, pivot, number, motion } = handle;
    const fields = { type: "reshape", set: state.selected, handle: name, number, pivot };
    return ["pointer", () => carrying(fields, at, pixel, { motion })];
  }
  const points = { x0: !isLocked("start") && scene.x0, q: picture.fejer?.q };
  for (const [point, at] of Object.entries(points)) {
    const click = () => update({ selected: null });
    if (at && isNear(at))
      return ["grab", () => carrying({ type: "place", point }, at, pixel, { click })];
  }
  const { set = null, isHeld } = setAt(pixel, reach) ?? {};
  const click = (at, event) => clickOn(set, at, event);
  if (!isHeld || isLocked("sets"))
    return [isPicking() && set !== null ? "pointer" : "", roaming(click)];
  const done = () => update({ selected: set });
  return [
    "move",
    () => carrying({ type: "move", set }, camera.unproject(pixel), pixel, { click, done }),
  ];
}

const holds = ({ left, right, top, bottom }, [x, y]) =>
  x > left && x < right && y > top && y < bottom;

export function listenToGestures(element) {
  const canvas = element.querySelector("canvas[tabindex]");
  const hover = (pixel, event) => {
    canvas.style.cursor = targetAt(pixel, event)[0];
    canvas.title = surface.moving.labels.find(({ box }) => holds(box, pixel))?.about ?? "";
  };
  listenToPointer(canvas, (pixel, event) => targetAt(pixel, event)[1](), hover);

  // When the view has moved, ask for outlines and handles that suit it.
  let [timer, asked] = [null, null];
  element.addEventListener("scenery", () => {
    const { camera, view, editing, playing, frame, aspect } = surface.sight();
    const wanted = JSON.stringify([frame.center, frame.size, aspect]);
    const badness = misfit(surface.still.backdrop, camera);
    const hasHandles = state.selected !== null && !view.follow;
    clearTimeout(timer);
    if (editing || wanted === asked || (view.follow && (playing || badness < 1))) return;
    const fetchNow = () => {
      asked = wanted;
      refreshBackdrop();
    };
    if (badness && !camera.isSpace && !view.follow) fetchNow();
    else if (badness || (hasHandles && asked)) timer = setTimeout(fetchNow, 90);
  });
}
