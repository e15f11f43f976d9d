// @ts-check
// Whether a pixel is inside a polygon. Labels ask this thousands of times in a frame.

/** For each polygon, where its edges cross the rows that were asked about. @type {WeakMap<object, number[][]>} */
const knownRows = new WeakMap();

/** @param {number[][][]} rings @param {number} y */
function crossings(rings, y) {
  const found = [];
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[i];
      const b = ring[j];
      if (a[1] > y !== b[1] > y) found.push(a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]));
    }
  }
  return found;
}

/** By the even-odd rule, to the nearest row of pixels. @param {number[][][]} rings @param {number[]} pixel */
export function isInside(rings, pixel) {
  const rows = knownRows.get(rings) ?? [];
  knownRows.set(rings, rows);
  const row = Math.round(pixel[1]);
  rows[row] ??= crossings(rings, row);
  let isIn = false;
  for (const x of rows[row]) if (x > pixel[0]) isIn = !isIn;
  return isIn;
}
