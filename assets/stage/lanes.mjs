// @ts-check
// The runs that bars and images show: the scene's own, and in a race those of its variants.

import { filled, onOneLine } from "../state/captions.mjs";

/** @import { Sight } from "./types.d.ts" */
/**
 * One run at the step in view, or at its end if it is shorter.
 * @typedef {{ at: number[], k: number, name?: string, variant?: number, isOwn: boolean }} Lane
 */

/** One of Python's phrases, with its values. @param {string} text @param {Record<string, string | number>} values */
export function worded(text, values) {
  const lazy = Object.entries(values).map(([name, value]) => [name, () => value]);
  return onOneLine(filled(text, Object.fromEntries(lazy)));
}

/** Before a prediction, only x⁰ shows. @param {Sight} sight @returns {Lane[]} */
export function lanesOf({ picture, race, k, veiled }) {
  /** @param {any[]} iterates */
  const now = (iterates) => {
    const last = veiled ? 0 : Math.min(k, iterates.length - 1);
    return { at: iterates[last], k: last };
  };
  const own = { ...now(picture.iterates), isOwn: true };
  if (!race || veiled) return [own];
  const current = race.rows.findIndex((row) => row.isCurrent);
  const lanes = race.marks
    .filter(({ role }) => role === "variant")
    .map(({ at: [iterates], set: [variant] = [] }) => ({
      ...now(iterates),
      name: race.rows[variant].name,
      variant,
      isOwn: variant === current,
    }));
  return lanes.some(({ isOwn }) => isOwn) ? lanes : [own, ...lanes];
}
