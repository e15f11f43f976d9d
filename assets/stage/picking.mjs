// @ts-check
// What is at a pixel of the stage, and what is said of it.

import { onOneLine } from "../state/captions.mjs";
import { setName } from "../widgets/typeset.mjs";
import { holds, middleOf } from "./boxes.mjs";
import { along, distanceTo } from "./lines.mjs";
import { PATH_POINTS, pixelsAcross } from "./marks.mjs";
import { shapesAt } from "./set-labels.mjs";
import { statementOf } from "./statements.mjs";
import { markText } from "./timeline.mjs";
import { length, subtract } from "./vectors.mjs";

/** @import { Surface } from "./surface.mjs" */
/** @import { Drawn, Mark, Sight } from "./types.d.ts" */
/** `isVague` means only that the pixel is somewhere inside it. @typedef {{ text: string, at: number[], isVague?: boolean }} Remark */

const SAME_PLACE = 3; // pixels

/** @param {Mark} mark @param {Sight} sight */
const aboutMark = (mark, sight) => onOneLine(markText(mark.about || mark.label, mark, sight));

/** @param {any} shape @param {Sight} sight */
function aboutShape({ role, set }, { forms, look, picture }) {
  const card = role === "set" && !picture.stage?.isGraph && forms?.cards[set];
  return card ? `${setName(set)}${statementOf(card)}` : (look.role(role).about ?? "");
}

/** @param {Surface} surface */
const visibleMarks = ({ moving }) =>
  moving.marks.filter((mark) => mark.progress && (mark.about || mark.label));

/** The iterate of a path that is at a pixel. @param {Mark} path @param {number[]} pixel @param {number} reach @param {Sight} sight */
function aboutPath(path, pixel, reach, sight) {
  const { camera, k, explain } = sight;
  const last = Math.min(explain ? k : k + PATH_POINTS, path.at.length - 1);
  let nearest = -1;
  let least = reach;
  for (let i = Math.max(k - PATH_POINTS, 0); i <= last; i++) {
    const gap = length(subtract(camera.project(path.at[i]), pixel));
    if (gap < least - 0.5) [nearest, least] = [i, gap];
  }
  return nearest < 0 ? "" : aboutMark({ ...path, at: path.at[nearest] }, { ...sight, k: nearest });
}

/**
 * Points go first, then labels, lines and areas. Things in the same place are all named.
 * @param {Surface} surface @param {number[]} pixel @param {number} reach @returns {Remark | null}
 */
export function remarkAt(surface, pixel, reach) {
  const sight = surface.sight();
  const marks = visibleMarks(surface);
  const { moving, still } = surface;
  const cell = moving.cells.find(({ box }) => holds(box, pixel));
  if (cell) return { text: cell.say().join("\n"), at: pixel };
  /** @template {{ outline?: number[][][] }} Thing @param {Thing[]} things */
  const nearest = (things) => {
    const gaps = things.map(({ outline = [] }) => distanceTo(outline, [pixel[0], pixel[1]]));
    const least = Math.min(...gaps);
    return things.filter((_, i) => least < reach && gaps[i] <= least + SAME_PLACE).slice(0, 3);
  };
  /** @param {any} thing */
  const about = (thing) => (thing.region ? aboutShape : aboutMark)(thing, sight);
  /** @param {Mark & Drawn} mark */
  const isAround = (mark) =>
    mark.kind === "ball" &&
    mark.role.fill &&
    length(subtract(sight.camera.project(mark.at), pixel)) < pixelsAcross(mark, sight);
  const isInLens = moving.lens && holds(moving.lens.box, pixel);
  const label = moving.labels.find(({ box, owner }) => owner && holds(box, pixel));
  const paths = marks.filter(({ kind, about }) => kind === "path" && about);
  const lines = marks.filter(({ kind }) => kind !== "point" && kind !== "path");
  const magnified = marks.filter(({ name }) => ["lemma", "landing", "error"].includes(name));
  const searches = [
    () => (isInLens ? magnified.map(about) : []),
    () => nearest(marks.filter(({ kind }) => kind === "point")).map(about),
    () => (label ? [about(label.owner)] : []),
    () => paths.map((path) => aboutPath(path, pixel, reach, sight)),
    () => nearest([...lines, ...still.shapes.filter((shape) => shape.label)]).map(about),
    () => marks.filter(isAround).slice(-1).map(about),
  ];
  for (const search of searches) {
    const text = search().filter(Boolean).join("\n");
    if (text) return { text, at: pixel };
  }
  const under = shapesAt(still, pixel).filter((shape) => shape.label);
  const intersection = under.findLast(({ role }) => role === "q");
  const text = (intersection ? [intersection] : under.slice(0, 3))
    .map(about)
    .filter(Boolean)
    .join("\n");
  return text ? { text, at: pixel, isVague: true } : null;
}

/** All that is in view, in the order of a step and then the sets. @param {Surface} surface @returns {Remark[]} */
export function remarksInView(surface) {
  const sight = surface.sight();
  const { camera } = sight;
  /** @param {number[][][]} outline @returns {number[] | undefined} */
  const anchorOf = (outline) => {
    const middle = [camera.width / 2, camera.height / 2];
    const starts = outline.map(([at]) => at.slice(0, 2));
    return [...starts, ...along(outline, 20).map(({ at }) => at)]
      .filter((at) => camera.sees(at))
      .sort((a, b) => length(subtract(a, middle)) - length(subtract(b, middle)))[0];
  };
  /** @param {Mark} mark */
  const order = ({ stage, kind }) => stage || (kind === "point" ? 0 : 9);
  const marks = visibleMarks(surface)
    .filter(({ kind }) => kind !== "path")
    .sort((a, b) => order(a) - order(b));
  const shapes = surface.still.shapes.filter((shape) => shape.label);
  return [
    ...surface.moving.cells.map(({ box, say }) => ({ text: say().join("\n"), at: middleOf(box) })),
    ...marks.map((mark) => ({ text: aboutMark(mark, sight), at: anchorOf(mark.outline ?? []) })),
    ...shapes.map((shape) => ({ text: aboutShape(shape, sight), at: anchorOf(shape.outline) })),
  ].flatMap(({ text, at }) => (text && at ? [{ text, at }] : []));
}
