// @ts-check
// The surfaces in space, lit and in their true order. They are painted a cell at a time, as images.

import { DepthBuffer, NONE } from "./depth.mjs";
import { Hiding, SLACK } from "./hiding.mjs";
import { channels } from "./look.mjs";
import { mix, range } from "./vectors.mjs";

/** @import { Camera } from "./camera.mjs" */
/** @import { Look } from "./look.mjs" */
/**
 * @typedef {object} Body A shape that is placed.
 * @property {string} role
 * @property {number | null} set
 * @property {import("./solids.mjs").Face[]} meshes
 * @typedef {{ tones: Uint8Array, opacity: number }} Tint
 */

export const CELLS = { moving: 32_000, still: 300_000 };
const TONES = 64;
const OPACITY = { solid: 0.88, cap: 0.4 };
const BEHIND = 0.4; // of its own opacity, for glass that is behind glass
const TINT = 0.11; // of Q's colour, from the glass in front of it

/** @type {Map<string, Uint8Array>} */
const mixed = new Map();

/** A colour from shade to full light, as r, g, b in one run. @param {string} color */
function tonesOf(color) {
  /** @param {number} i */
  const tone = (i) => {
    const light = (i / (TONES - 1)) ** 1.5 - 0.4;
    const extreme = light > 0 ? [255, 255, 255] : [0, 0, 0];
    return mix(channels(color), extreme, (light > 0 ? 0.95 : 0.62) * Math.abs(light));
  };
  const tones = mixed.get(color) ?? Uint8Array.from(range(TONES).flatMap(tone));
  mixed.set(color, tones);
  return tones;
}

/** Where in `tonesOf` a brightness is. @param {number} brightness */
const toneAt = (brightness) =>
  3 * Math.min(Math.max(((brightness + 0.55) * (TONES / 1.55)) | 0, 0), TONES - 1);

/** @param {DepthBuffer} glass @param {Tint[]} tints */
function glassPixels(glass, tints) {
  const { left, top, cell, columns, first, second, owners } = glass;
  const pixels = new Uint8ClampedArray(4 * first.length);
  for (let i = 0; i < first.length; i++) {
    const front = first[i];
    if (front === NONE) continue;
    const x = left + ((i % columns) + 0.5) * cell;
    const y = top + (((i / columns) | 0) + 0.5) * cell;
    const back = second[i] === NONE ? front : second[i];
    const near = tints[owners[front]];
    const far = tints[owners[back]];
    const through = back === front ? 0 : (1 - near.opacity) * BEHIND * far.opacity;
    const share = through / (near.opacity + through);
    const tone = toneAt(glass.brightness(front, x, y));
    const farTone = toneAt(glass.brightness(back, x, y));
    for (let j = 0; j < 3; j++)
      pixels[4 * i + j] = (near.tones[tone + j] * (1 - share) + far.tones[farTone + j] * share) | 0;
    pixels[4 * i + 3] = (255 * (near.opacity + through)) | 0;
  }
  return pixels;
}

/** @param {Hiding} hiding @param {Tint[]} tints @param {Uint8Array} tones */
function solidPixels({ glass, solid }, tints, tones) {
  const { left, top, cell, columns, first, owners } = solid;
  const pixels = new Uint8ClampedArray(4 * first.length);
  for (let i = 0; i < first.length; i++) {
    const triangle = first[i];
    if (triangle === NONE) continue;
    const x = left + ((i % columns) + 0.5) * cell;
    const y = top + (((i / columns) | 0) + 0.5) * cell;
    const tone = toneAt(solid.brightness(triangle, x, y));
    const front = glass.at(x, y);
    const isVeiled = glass.gap(front, x, y, solid.depth(triangle, x, y)) > SLACK;
    const veil = isVeiled ? tints[glass.owners[front]].tones : tones;
    for (let j = 0; j < 3; j++)
      pixels[4 * i + j] = (tones[tone + j] * (1 - TINT) + veil[tone + j] * TINT) | 0;
    pixels[4 * i + 3] = (255 * (owners[triangle] ? OPACITY.cap : OPACITY.solid)) | 0;
  }
  return pixels;
}

/** @param {DepthBuffer} buffer @param {Uint8ClampedArray<ArrayBuffer>} pixels */
function imageItems({ left, top, cell, columns, rows, owners }, pixels) {
  if (!owners.length) return [];
  const box = [left, top, columns * cell, rows * cell];
  return [{ pixels: new ImageData(pixels, columns), box }];
}

/**
 * @param {Body[]} bodies
 * @param {{ camera: Camera, look: Look, cells: number }} sight
 */
export function shaded(bodies, { camera, look, cells }) {
  const solids = bodies.filter(({ role }) => role === "q");
  const glassy = bodies.flatMap(({ role, meshes }, owner) =>
    role === "q" ? [] : meshes.map((mesh) => ({ ...mesh, owner })),
  );
  const opaque = solids.flatMap(({ meshes }) => meshes.map((m) => ({ ...m, owner: +m.isCap })));
  const glass = new DepthBuffer(glassy, camera, cells);
  const hiding = new Hiding(glass, new DepthBuffer(opaque, camera, cells / 4));
  const tints = bodies.map(({ role, set }) => {
    const { color, glass: opacity = 0.2 } = look.role(role, set ?? 0);
    return { tones: tonesOf(color), opacity };
  });
  const gold = tonesOf(look.role("q").color);
  const items = [
    ...imageItems(glass, glassPixels(glass, tints)),
    ...imageItems(hiding.solid, solidPixels(hiding, tints, gold)),
  ];
  return { hiding, items };
}
