// @ts-check
// The view that suits a step, and whether a given view is good enough.

import { rowsAt } from "../state/selectors.mjs";
import { Camera, CUBE } from "./camera.mjs";
import { dot, length, scaled, subtract, unit } from "./vectors.mjs";

/** @import { Picture } from "../wire.d.ts" */
/** @import { Pose } from "../state/framing.mjs" */
/** The first two points are xᵏ and xᵏ⁺¹, and the rest are the images. @typedef {{ points: number[][], normals: number[][] }} Step */

// Shares of the stage.
const FILLED = 0.58; // by a step in its close-up
const SAFE = 0.8; // the middle, which a step must stay in
const MIN_MOVE = 0.2;
const LOOK_BACK = 50; // steps, for one that moves
const TURNS = [0, 15, -15, 30, -30, 45, -45, 60, -60, 75, -75, 90, -90]; // the least first
const FACING = 0.6; // a cut whose normal is nearer to the viewer no longer shows its two sides

/** Step k, or the last before it that has a cut. @param {Picture} picture @param {number} k @returns {Step | null} */
export function stepToShow({ stage, iterates }, k) {
  const cuts = stage?.marks.find(({ kind }) => kind === "cut");
  for (let step = k; cuts?.step && step >= Math.max(k - LOOK_BACK, 0); step--) {
    const rows = rowsAt(cuts.step, step);
    if (!rows.length) continue;
    const images = rows.map((row) => /** @type {number[]} */ (cuts.at[row]));
    const normals = rows.map((row) => cuts.to?.[row] ?? []);
    return { points: [iterates[step], iterates[step + 1], ...images], normals };
  }
  return null;
}

/** @param {Pose} pose @param {number} aspect */
const cameraOf = (pose, aspect) => new Camera(pose, aspect, 1);

/** How far the points reach from the middle, as a share of the way to the edge. @param {number[][]} points @param {Camera} camera */
function reachOf(points, camera) {
  const reaches = points.flatMap((point) => {
    const [x, y] = camera.project(point);
    const onStage = [(2 * x) / camera.width - 1, 2 * y - 1];
    // In space the sets are drawn only in a cube, which must hold the step too.
    const inCube = scaled(subtract(point, camera.center), SAFE / (CUBE * camera.size));
    return [...onStage, ...(camera.isSpace ? inCube : [])].map(Math.abs);
  });
  return Math.max(...reaches);
}

/** @param {Step} step @param {Pose} pose whose angles are kept @param {number} aspect @returns {Pose} */
export function closeUp({ points }, pose, aspect) {
  const center = points[0].map((_, i) => {
    const values = points.map((point) => point[i]);
    return (Math.min(...values) + Math.max(...values)) / 2;
  });
  const size = reachOf(points, cameraOf({ ...pose, center, size: 1 }, aspect)) / FILLED;
  return { ...pose, center, size: Math.max(size, 1e-12 * (1 + length(center))) };
}

/** @param {Step} step @param {Pose} pose @param {number} aspect */
export const holdsStep = ({ points }, pose, aspect) =>
  reachOf(points, cameraOf(pose, aspect)) <= SAFE;

/** Whether all of it is in view, and large, or about as large as it can be. @param {Step} step @param {Pose} pose @param {number} aspect */
export function showsWell(step, pose, aspect) {
  const camera = cameraOf(pose, aspect);
  const [from, to] = step.points.map((point) => camera.project(point));
  const isLarge = length(subtract(to, from)) >= MIN_MOVE * Math.max(aspect, 1);
  const isNearlyBest = pose.size <= 1.15 * closeUp(step, pose, aspect).size;
  return holdsStep(step, pose, aspect) && (isLarge || isNearlyBest);
}

/**
 * In space, the pose after the least turn from which the move and the cuts are seen from the side.
 * @param {Step} step @param {Pose} pose @returns {Pose}
 */
export function turnedTo({ points: [x, next], normals }, pose) {
  if (x.length < 3) return pose;
  const ways = [unit(subtract(next, x)), ...normals.slice(0, 3)];
  const poses = TURNS.map((turn) => ({ ...pose, azimuth: pose.azimuth + turn }));
  const facings = poses.map((turned) => {
    const { toward = [] } = cameraOf(turned, 1);
    return Math.max(FACING, ...ways.map((way) => Math.abs(dot(way, toward))));
  });
  const least = Math.min(...facings);
  return facings[0] < least + 0.1 ? pose : poses[facings.indexOf(least)];
}
