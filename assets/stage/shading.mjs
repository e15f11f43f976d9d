// @ts-check
// The surfaces in space, lit and in their true order. They are painted a cell at a time, as images.

import { DepthBuffer, NONE } from "./depth.mjs";
import { channels } from "./look.mjs";
import { Occlusion, SLACK } from "./occlusion.mjs";
import { mix, range } from "./vectors.mjs";

/** @import { Camera } from "./camera.mjs" */
/** @import { Look } from "./look.mjs" */
/**
 * @typedef {object} Body A shape that is placed.
 * @property {string} role
 * @property {number | null} set
 * @property {number} [strength] Below 1, all of it recedes.
 * @property {number} [glass] Below 1, its surfaces do.
 * @property {import("./solids.mjs").Face[]} meshes
 * @typedef {{ tones: Int32Array, opacity: number }} Tint
 */

export const CELLS = { moving: 12_000, resting: 80_000, exported: 300_000 };
const TONES = 64;
const OPACITY = { solid: 0.88, cap: 0.4 };
const BEHIND = 0.4; // of its own opacity, for glass that is behind glass
const TINT = 28; // of 256 in Q's colour, from the glass in front of it

/** @type {Map<string, Int32Array>} */
const mixed = new Map();

/** A colour from shade to full light, each as a pixel with no opacity. @param {string} color */
function tonesOf(color) {
  /** @param {number} i */
  const tone = (i) => {
    const light = (i / (TONES - 1)) ** 1.5 - 0.4;
    const extreme = light > 0 ? [255, 255, 255] : [0, 0, 0];
    const [r, g, b] = mix(channels(color), extreme, (light > 0 ? 0.95 : 0.62) * Math.abs(light));
    return r | (g << 8) | (b << 16);
  };
  const tones = mixed.get(color) ?? Int32Array.from(range(TONES), tone);
  mixed.set(color, tones);
  return tones;
}

/** Where in `tonesOf` a brightness is. @param {number} brightness */
const toneAt = (brightness) =>
  Math.min(Math.max(((brightness + 0.55) * (TONES / 1.55)) | 0, 0), TONES - 1);

/** A pixel between two, red and blue at once. @param {number} a @param {number} b @param {number} share of 256 */
const blend = (a, b, share) =>
  (((Math.imul(a & 0xff00ff, 256 - share) + Math.imul(b & 0xff00ff, share)) >> 8) & 0xff00ff) |
  ((((a & 0xff00) * (256 - share) + (b & 0xff00) * share) >> 8) & 0xff00);

/** @param {DepthBuffer} glass @param {Tint[]} tints */
function glassPixels(glass, tints) {
  const { left, top, cell, columns, rows, first, second, owners } = glass;
  const pixels = new Int32Array(first.length);
  for (let row = 0, i = 0; row < rows; row++) {
    const y = top + (row + 0.5) * cell;
    for (let column = 0; column < columns; column++, i++) {
      if (first[i] === NONE) continue;
      const x = left + (column + 0.5) * cell;
      let { tones, opacity } = tints[owners[first[i]]];
      let color = tones[toneAt(glass.brightness(first[i], x, y))];
      if (second[i] !== NONE) {
        const far = tints[owners[second[i]]];
        const through = (1 - opacity) * BEHIND * far.opacity;
        opacity += through;
        const behind = far.tones[toneAt(glass.brightness(second[i], x, y))];
        color = blend(color, behind, ((256 * through) / opacity) | 0);
      }
      pixels[i] = color | ((255 * opacity) << 24);
    }
  }
  return pixels;
}

/** @param {Occlusion} occlusion @param {Tint[]} tints @param {Int32Array} tones */
function solidPixels({ glass, solid }, tints, tones) {
  const { left, top, cell, columns, rows, first, owners } = solid;
  const pixels = new Int32Array(first.length);
  for (let row = 0, i = 0; row < rows; row++) {
    const y = top + (row + 0.5) * cell;
    for (let column = 0; column < columns; column++, i++) {
      if (first[i] === NONE) continue;
      const x = left + (column + 0.5) * cell;
      const tone = toneAt(solid.brightness(first[i], x, y));
      const front = glass.at(x, y);
      const isVeiled = glass.covers(front, x, y, solid.depth(first[i], x, y), SLACK);
      const veil = isVeiled ? tints[glass.owners[front]].tones : tones;
      const opacity = owners[first[i]] ? OPACITY.cap : OPACITY.solid;
      pixels[i] = blend(tones[tone], veil[tone], TINT) | ((255 * opacity) << 24);
    }
  }
  return pixels;
}

/** @param {DepthBuffer} buffer @param {Int32Array<ArrayBuffer>} pixels */
function imageItems({ left, top, cell, columns, rows, owners }, pixels) {
  if (!owners.length) return [];
  const box = [left, top, columns * cell, rows * cell];
  return [{ pixels: new ImageData(new Uint8ClampedArray(pixels.buffer), columns), box }];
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
  const occlusion = new Occlusion(glass, new DepthBuffer(opaque, camera, cells / 4));
  const tints = bodies.map(({ role, set, strength = 1, glass = 1 }) => {
    const { color, glass: opacity = 0.2 } = look.role(role, set ?? 0);
    return { tones: tonesOf(color), opacity: strength * glass * opacity };
  });
  const solidTones = tonesOf(look.role("q").color);
  const items = [
    ...imageItems(glass, glassPixels(glass, tints)),
    ...imageItems(occlusion.solid, solidPixels(occlusion, tints, solidTones)),
  ];
  return { occlusion, items };
}
