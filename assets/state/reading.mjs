// Questions about the state that several modules ask.

import { state } from "./store.mjs";

export const viewNow = () => ({ ...state.view, ...state.frame, step: state.k });
export const sceneWithView = () => ({ ...state.scene, view: viewNow() });

/** A view as a file holds it, in the three parts that the state keeps. */
export function splitView({ step, center, size, azimuth, elevation, ...view }, picture) {
  return { k: step, view, frame: { center, size, azimuth, elevation, ...picture.stage?.frame } };
}

export const frameFits = (frame, picture) =>
  frame?.center?.length === picture.stage?.frame.center.length;

/** The last step of the player: in a race, of the longest run. */
export function lastStep({ picture, race } = state) {
  return Math.max(picture.iterates.length - 1, ...(race?.rows.map((row) => row.steps) ?? []));
}

function firstAtLeast(ascending, value) {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The rows of a table that belong to step k, given its ascending column of steps. */
export function rowsAt(steps, k) {
  const first = firstAtLeast(steps, k);
  return Array.from({ length: firstAtLeast(steps, k + 1) - first }, (_, i) => first + i);
}

const rowOf = (table, row) =>
  Object.fromEntries(Object.entries(table).map(([name, column]) => [name, column[row]]));

/** The numbers of step k with a row for each active set; null past the run's end. */
export function stepAt({ steps: { pairs, ...steps } }, k) {
  const [row] = rowsAt(steps.k, k);
  if (row === undefined) return null;
  return { ...rowOf(steps, row), pairs: rowsAt(pairs.step, k).map((i) => rowOf(pairs, i)) };
}
