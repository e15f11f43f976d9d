// The lens: the ball in which xᵏ⁺¹ may land, and eᵏ, at a stated magnification.

import { stepAt } from "../state/reading.mjs";
import { distanceTo } from "./lines.mjs";
import { figure, textItem, typeset } from "./text.mjs";
import { add, length, scaled, unit } from "./vectors.mjs";

const LEAST_PLAIN = 8; // the radius, in pixels, of a ball that can be read without the lens

/** A step with no room goes by the last one that had some, so that the lens does not flicker. */
function isTooSmall({ picture: { steps }, k, camera, look }) {
  const room = steps.room.findLast((radius, row) => radius > 0 && steps.k[row] <= k);
  return room * camera.scale < LEAST_PLAIN * look.zoom;
}

/** The first corner that is clear of these marks; or else the clearest. */
function cornerFor(radius, marks, { camera, look }) {
  const [beside, below] = camera.isSpace ? [24, 22] : [32, 44]; // the plane has numbers there
  const [side, end] = [radius + beside * look.zoom, radius + below * look.zoom];
  const [left, right] = [side, camera.width - side];
  const [top, bottom] = [camera.top + radius + 8 * look.zoom, camera.height - end];
  const corners = [
    [left, bottom],
    [right, top],
    [left, top],
    [right, bottom],
  ];
  const lines = marks.map(({ at, to = at }) => [camera.project(at), camera.project(to)]);
  const gaps = corners.map((at) => Math.min(distanceTo(lines, at), radius + 28 * look.zoom));
  return corners[Math.max(gaps.indexOf(Math.max(...gaps)), 0)];
}

const isStraight = ({ kind }) => ["point", "segment", "arrow"].includes(kind);
const isOfStep = ({ stage, name }) => stage || name === "start" || name === "iterate";
const movesWithError = ({ stage, name }) => stage && ["error", "iterate", "witness"].includes(name);

/** Where the lens is, if it shows. `ballRadius` is in pixels. */
export function lensOf(sight, marks) {
  const { picture, view, k, camera, look, veiled, scene, forms } = sight;
  const step = stepAt(picture, k);
  const isOff = veiled || picture.stage.isGraph || !view.layers.includes("lens");
  const isManual = scene.perturbation.type === "manual";
  if (isOff || !step || !picture.hasRoom || !(isManual || isTooSmall(sight))) return null;
  const share = camera.isSpace ? 0.11 : 0.15; // it must fit beside the cube
  const radius = Math.min(70 * look.zoom, share * Math.min(camera.width, camera.height));
  // While the user drags eᵏ the scale and the place must hold still.
  const strength = isManual && forms?.perturbation.fields[0].value;
  const reach = Math.max(strength || length(step.error) / step.room, 1);
  const avoided = marks.filter(
    (mark) => isStraight(mark) && isOfStep(mark) && !(isManual && movesWithError(mark)),
  );
  const at = cornerFor(radius, avoided, sight);
  return { step, at, radius, ballRadius: step.room ? (0.7 * radius) / reach : 0 };
}

export function lensItems({ step, at, radius, ballRadius }, { camera, look, k, phase }) {
  const [paper, muted] = [look.color("paper"), look.color("muted")];
  const words = (text, where, fill, size = 12.5) =>
    textItem(typeset(text, size * look.zoom), where, { fill, halo: paper });
  const glass = { dots: [at], radius, fill: paper, stroke: muted, width: 1.5 * look.zoom };
  const half = 84 * look.zoom; // of the longest caption
  const below = [
    Math.min(Math.max(at[0], half), camera.width - half),
    at[1] + radius + 11 * look.zoom,
  ];
  if (!ballRadius)
    return [glass, words("no room: radius 0", at, muted), words("lens", below, muted)];

  const progress = Math.min(Math.max(phase - look.looks.stages.indexOf("Perturbation"), 0), 1);
  const scale = ballRadius / step.room;
  const offset = scaled(camera.direction(step.error), scale);
  const tip = add(at, scaled(offset, progress));
  const arrival = add(at, scaled(unit(camera.direction(step.pull)), -radius));
  const [ball, error] = [look.role("landing"), look.role("error")];
  const items = [
    glass,
    { lines: [[arrival, at]], ...look.role("relaxation").line, opacity: 0.5 },
    { dots: [at], radius: ballRadius * progress, fill: ball.color, opacity: 0.06 },
    { dots: [at], radius: ballRadius * progress, ...ball.line },
    { lines: [[at, tip]], ...error.line },
    { dots: [at], radius: 2.5 * look.zoom, fill: muted },
    { dots: [tip], radius: 5 * look.zoom * progress, fill: look.color("ink") },
    words(
      `lens ×${figure(scale / camera.scale, 2)} · radius ${figure(step.room, 3)}`,
      below,
      muted,
    ),
  ];
  if (progress < 1) return items;
  const [x, y] = length(offset) ? unit(offset) : [1, 0];
  const beside = add(add(at, scaled(offset, 0.5)), scaled([-y, x], 16 * look.zoom));
  return [...items, words(`e^{${k}}${length(step.error) ? "" : " = 0"}`, beside, error.color, 18)];
}
