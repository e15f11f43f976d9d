// @ts-check
// One orthographic camera for the plane and for space, so all axes have one scale.

import { add, cross, dot, scaled, subtract } from "./vectors.mjs";

// As in framing.py.
const WIDE = 1.25;
export const CUBE = 0.62; // in space, the sets are drawn this many sizes around the centre
/** Bars and images have no frame, and need only the camera's width and height. */
export const NO_FRAME = { center: [0, 0], size: 1, azimuth: 0, elevation: 0 };

export class Camera {
  /** @type {number[]} */
  right = [1, 0];
  /** @type {number[]} */
  up = [0, 1];
  /** In space, the way to the viewer. @type {number[] | undefined} */
  toward;

  /**
   * @param {import("../state/framing.mjs").Pose} frame
   * @param {number} width in pixels
   * @param {number} height
   * @param {number} top The frame is shown below this many pixels, which the bars take.
   * @param {number} wide How many sizes the plane shows to either side, at least.
   */
  constructor(frame, width, height, top = 0, wide = WIDE) {
    this.pose = frame;
    this.center = frame.center;
    this.size = frame.size;
    this.width = width;
    this.height = height;
    this.top = top;
    this.isSpace = frame.center.length === 3;
    this.scale = Math.min(this.isSpace ? width : width / wide, height - top) / 2 / frame.size;
    if (this.isSpace) {
      const [turn, tilt] = [frame.azimuth, frame.elevation].map((a) => (a * Math.PI) / 180);
      this.toward = [
        Math.cos(tilt) * Math.cos(turn),
        Math.cos(tilt) * Math.sin(turn),
        Math.sin(tilt),
      ];
      this.right = [-Math.sin(turn), Math.cos(turn), 0];
      this.up = cross(this.toward, this.right);
    }
  }

  /** A vector as the screen shows it, at scale 1. @param {number[]} vector */
  direction(vector) {
    return [dot(vector, this.right), -dot(vector, this.up)];
  }

  /** The vector in the plane of the screen that `direction` shows as [x, y]. @param {number[]} shown @returns {number[]} */
  vector([x, y]) {
    return subtract(scaled(this.right, x), scaled(this.up, y));
  }

  /** In pixels from the centre. @param {number[]} way @param {number[]} point */
  #along(way, point) {
    let sum = 0;
    for (let i = 0; i < point.length; i++) sum += (point[i] - this.center[i]) * way[i];
    return sum * this.scale;
  }

  /** @param {number[]} point */
  project(point) {
    const x = this.width / 2 + this.#along(this.right, point);
    return [x, (this.height + this.top) / 2 - this.#along(this.up, point)];
  }

  /** As `direction`, and in space with its part toward the viewer. @param {number[]} vector */
  turned(vector) {
    const shown = this.direction(vector);
    if (this.toward) shown.push(dot(vector, this.toward));
    return shown;
  }

  /** A point's spot: its pixel, and in space its depth too, in pixels. @param {number[]} point */
  place(point) {
    const spot = this.project(point);
    return this.toward ? [spot[0], spot[1], this.#along(this.toward, point)] : spot;
  }

  /** The point under a pixel, at the depth of `through`. @param {number[]} pixel @returns {number[]} */
  unproject(pixel, through = this.center) {
    const offset = subtract(pixel, this.project(through));
    return add(through, this.vector(scaled(offset, 1 / this.scale)));
  }

  /** @param {number[]} pixel */
  sees(pixel, margin = 0) {
    const x = pixel[0];
    const y = pixel[1];
    return x >= margin && y >= margin && x <= this.width - margin && y <= this.height - margin;
  }
}
