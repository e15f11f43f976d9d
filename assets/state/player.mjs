// Step, play and scrub. They only move an index and a clock, and never call the server.

import { lastStep, rowsAt } from "./reading.mjs";
import { prefersStillness, state, update } from "./store.mjs";

const STAGE_SECONDS = 0.27;
const REST = 1.3; // stages' worth of time between two steps
const BLUR = 8; // from this speed on, a step shows whole
export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 64];

let clock = Infinity; // how many stages of step k have passed
let goal = Infinity; // where the clock stops, unless playing
let request = null;
let lastTime = 0;

/** The stages in which step k has something to show. */
function stagesAt(k) {
  const marks = state.picture.stage?.marks ?? [];
  const shown = marks.filter((group) => group.step && rowsAt(group.step, k).length);
  return [...new Set([0, ...shown.map((group) => group.stage)])].sort();
}

function publish(k, playing) {
  const stages = stagesAt(k);
  const skips = playing && (state.speed >= BLUR || prefersStillness());
  if (skips || clock >= stages.length) return update({ k, playing, phase: Infinity, stage: null });
  const stage = stages[Math.max(Math.ceil(clock) - 1, 0)];
  update({ k, playing, stage, phase: stages[Math.floor(clock)] + (clock % 1) });
}

function tick(time) {
  let { k, playing } = state;
  clock += (Math.min(Math.max(time - lastTime, 0), 200) / 1000 / STAGE_SECONDS) * state.speed;
  lastTime = time;
  while (playing && clock >= stagesAt(k).length + REST) {
    clock -= stagesAt(k).length + REST;
    k = Math.min(k + 1, lastStep());
    playing = k < lastStep();
    if (!playing) clock = goal = Infinity;
  }
  if (!playing) clock = Math.min(clock, goal);
  const goesOn = playing || clock < Math.min(goal, stagesAt(k).length);
  request = goesOn ? requestAnimationFrame(tick) : null;
  publish(k, playing);
}

function run(k, from, to, playing = false) {
  [clock, goal] = [prefersStillness() && !playing ? to : from, to];
  cancelAnimationFrame(request);
  lastTime = performance.now();
  request = playing || clock < goal ? requestAnimationFrame(tick) : null;
  publish(Math.max(Math.min(k, lastStep()), 0), playing);
}

export const goTo = (k) => run(k, Infinity, Infinity);
export const unfold = (k) => run(k, 0, state.byStage ? 1 : Infinity);
export const restart = () => unfold(0);

export function step() {
  if (goal < stagesAt(state.k).length) run(state.k, goal, goal + 1);
  else if (state.k < lastStep()) unfold(state.k + 1);
}

export function back() {
  const shown = Math.min(goal, stagesAt(state.k).length);
  if (state.byStage && shown > 1) run(state.k, shown - 1, shown - 1);
  else goTo(state.k - 1);
}

export function togglePlay() {
  if (state.playing) run(state.k, clock, Infinity);
  else if (lastStep()) run(state.k < lastStep() ? state.k : 0, 0, Infinity, true);
}

export function changeSpeed(notches) {
  update({ speed: SPEEDS[SPEEDS.indexOf(state.speed) + notches] ?? state.speed });
}
