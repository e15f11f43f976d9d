// What the pointer adds to the picture: handles, and a shape that moves before the server answers.

import { add, dot, length, scaled, subtract, unit } from "./vectors.mjs";

const mirrored = (vector, normal) => subtract(vector, scaled(normal, 2 * dot(vector, normal)));

// Each takes the arm from the pivot to the handle, as drawn and as it is now.
const MOTIONS = {
  scale: (from, to) => (vector) => scaled(vector, length(to) / length(from)),
  stretch: (from, to, way) => (vector) =>
    add(vector, scaled(way, dot(vector, way) * (dot(to, way) / dot(from, way) - 1))),
  turn: (from, to) => (vector) =>
    mirrored(mirrored(vector, unit(from)), unit(add(unit(from), unit(to)))),
};

export function previewOf({ drag, drawn }) {
  if (!drag) return null;
  const { type, set, start, end, pivot, point } = drag.change;
  const shown = drawn?.end ?? start;
  if (type === "place" && point === "x0") return { role: "start", at: end };
  if (type === "place" && point === "truth") return { role: "truth", at: end };
  if (type === "move") return { set, point: (p) => add(p, subtract(end, shown)), vector: (v) => v };
  if (type !== "reshape" || !MOTIONS[drag.motion]) return null;
  const [from, to, first] = [shown, end, start].map((at) => subtract(at, pivot));
  const vector = MOTIONS[drag.motion](from, to, unit(first));
  const isSound = vector(first).every(Number.isFinite);
  return isSound ? { set, vector, point: (p) => add(pivot, vector(subtract(p, pivot))) } : null;
}

export function handleItems(handles, { camera, look, drag, selected }) {
  const { solid } = look.role("set", selected ?? 0);
  const knob = (at) => ({
    dots: [camera.project(at)],
    radius: 6 * look.zoom,
    ...solid,
    fill: look.color("paper"),
  });
  const tether = (...ends) => ({
    lines: [ends.map((at) => camera.project(at))],
    ...solid,
    width: 1,
    dash: [3, 3],
  });
  if (drag) {
    const { type, start, end } = drag.change;
    if (type === "draw") return [tether(start, end), knob(start), knob(end)];
    return type === "reshape" ? [knob(end)] : [];
  }
  const seen = handles.filter(({ at }) => camera.sees(camera.project(at)));
  const turning = seen.filter(({ motion }) => motion === "turn");
  return [...turning.map(({ at, pivot }) => tether(at, pivot)), ...seen.map(({ at }) => knob(at))];
}

/** The iterate that a chart or the table points at, and a student's guess. */
export function pointerMarks({ picture, pointed, guess, look }) {
  const mark = (name, at, label) => ({
    kind: "point",
    name,
    role: look.role(name),
    at,
    label,
    about: "",
    stage: 0,
    progress: 1,
    siblings: 1,
  });
  const at = !picture.stage?.isGraph && picture.iterates[pointed];
  return [
    ...(at ? [mark("pointed", at, `x^{${pointed}}`)] : []),
    ...(guess ? [mark("pointed", guess, "your guess")] : []),
  ];
}
