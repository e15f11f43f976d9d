// @ts-check
// The surfaces in space, lit and in their true order. They are painted a cell at a time, as images.

import { DepthBuffer, NONE } from "./depth.mjs";
import { Hiding, SLACK } from "./hiding.mjs";
import { channels } from "./look.mjs";
import { meshOf } from "./solids.mjs";
import { mix, range } from "./vectors.mjs";

/** @import { Camera } from "./camera.mjs" */
/** @import { Look } from "./look.mjs" */
/** @import { Placing } from "./solids.mjs" */
/**
 * @typedef {object} Body A shape that is placed.
 * @property {string} role
 * @property {number | null} set
 * @property {ReturnType<typeof meshOf>[]} meshes
 * @property {import("../wire.d.ts").Region} region
 * @typedef {(i: number, x: number, y: number, pixels: Uint8ClampedArray) => void} Brush
 */

export const CELLS = { moving: 40_000, still: 300_000 };
const TONES = 64;
const OPACITY = { solid: 0.9, cap: 0.5, shadow: 0.3 };
const BEHIND = 0.4; // of its own opacity, for glass that is behind glass
const OVER_SOLID = 0.4; // the same, for glass that tints Q

/** A colour from shade to full light, as r, g, b in one run. @param {string} color */
function tonesOf(color) {
  const tones = range(TONES).map((i) => {
    const light = (i / (TONES - 1)) ** 1.5 - 0.4;
    const extreme = light > 0 ? [255, 255, 255] : [0, 0, 0];
    return mix(channels(color), extreme, (light > 0 ? 0.95 : 0.62) * Math.abs(light));
  });
  return Uint8Array.from(tones.flat());
}

/** Where in `tonesOf` a brightness is. @param {number} brightness */
const toneAt = (brightness) =>
  3 * Math.min(Math.max(((brightness + 0.55) * (TONES / 1.55)) | 0, 0), TONES - 1);

/** An item that shows the cells which have a surface. @param {DepthBuffer} buffer @param {Brush} brush */
function imageItems({ left, top, cell, columns, rows, first, owners }, brush) {
  if (!owners.length) return [];
  const data = new ImageData(columns, rows);
  const pixels = data.data;
  for (let row = 0, i = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, i++) {
      if (first[i] !== NONE)
        brush(i, left + (column + 0.5) * cell, top + (row + 0.5) * cell, pixels);
    }
  }
  const image = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  image.getContext("2d")?.putImageData(data, 0, 0);
  return [{ image, box: [left, top, columns * cell, rows * cell], isSmooth: true }];
}

/** @typedef {{ tones: Uint8Array, opacity: number }} Tint */

/** @param {DepthBuffer} glass @param {Tint[]} tints @returns {Brush} */
const glassBrush = (glass, tints) => (i, x, y, pixels) => {
  const front = glass.first[i];
  const back = glass.second[i] === NONE ? front : glass.second[i];
  const near = tints[glass.owners[front]];
  const far = tints[glass.owners[back]];
  const through = back === front ? 0 : (1 - near.opacity) * BEHIND * far.opacity;
  const share = through / (near.opacity + through);
  const tone = toneAt(glass.brightness(front, x, y));
  const farTone = toneAt(glass.brightness(back, x, y));
  for (let j = 0; j < 3; j++)
    pixels[4 * i + j] = near.tones[tone + j] * (1 - share) + far.tones[farTone + j] * share;
  pixels[4 * i + 3] = 255 * (near.opacity + through);
};

/** @param {Hiding} hiding @param {Tint[]} tints @param {Uint8Array} tones @returns {Brush} */
const solidBrush =
  ({ glass, solid }, tints, tones) =>
  (i, x, y, pixels) => {
    const triangle = solid.first[i];
    const tone = toneAt(solid.brightness(triangle, x, y));
    const front = glass.at(x, y);
    const isVeiled = glass.gap(front, x, y, solid.depth(triangle, x, y)) > SLACK;
    const veil = isVeiled ? tints[glass.owners[front]] : null;
    const share = veil ? OVER_SOLID * veil.opacity : 0;
    for (let j = 0; j < 3; j++)
      pixels[4 * i + j] = tones[tone + j] * (1 - share) + (veil ? veil.tones[tone + j] * share : 0);
    pixels[4 * i + 3] = 255 * (solid.owners[triangle] ? OPACITY.cap : OPACITY.solid);
  };

/** @param {Uint8Array} tones @returns {Brush} */
const shadowBrush = (tones) => (i, _x, _y, pixels) => {
  for (let j = 0; j < 3; j++) pixels[4 * i + j] = tones[toneAt(0.2) + j];
  pixels[4 * i + 3] = 255 * OPACITY.shadow;
};

/**
 * @param {Body[]} bodies
 * @param {Placing | null} floor It takes the backdrop's coordinates down to the floor, if that shows.
 * @param {{ camera: Camera, look: Look, cells: number }} sight
 */
export function shaded(bodies, floor, { camera, look, cells }) {
  const solids = bodies.filter(({ role }) => role === "q");
  const glassy = bodies.flatMap(({ role, meshes }, owner) =>
    role === "q" ? [] : meshes.map((mesh) => ({ ...mesh, owner })),
  );
  const opaque = solids.flatMap(({ meshes }) => meshes.map((m) => ({ ...m, owner: +m.isCap })));
  const fallen = solids.flatMap(({ region }) =>
    floor ? region.patches.map((patch) => ({ ...meshOf(patch, floor), owner: 0 })) : [],
  );
  const glass = new DepthBuffer(glassy, camera, cells);
  const hiding = new Hiding(glass, new DepthBuffer(opaque, camera, cells / 3));
  const tints = bodies.map(({ role, set }) => {
    const { color, glass: opacity = 0.2 } = look.role(role, set ?? 0);
    return { tones: tonesOf(color), opacity };
  });
  const gold = tonesOf(look.role("q").color);
  const items = [
    ...imageItems(new DepthBuffer(fallen, camera, cells / 8), shadowBrush(gold)),
    ...imageItems(glass, glassBrush(glass, tints)),
    ...imageItems(hiding.solid, solidBrush(hiding, tints, gold)),
  ];
  return { hiding, items };
}
