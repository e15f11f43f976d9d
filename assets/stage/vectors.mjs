export const add = (a, b) => a.map((value, i) => value + b[i]);
export const subtract = (a, b) => a.map((value, i) => value - b[i]);
export const scaled = (a, factor) => a.map((value) => value * factor);
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const length = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => scaled(a, 1 / (length(a) || 1));
export const mix = (a, b, t) => a.map((value, i) => value + t * (b[i] - value));
export const across = ([x, y]) => [-y, x];
export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const range = (count) => Array.from({ length: count }, (_, i) => i);
export const axis = (i, dimension) => range(dimension).map((j) => Number(i === j));

/** Two unit vectors at right angles to a unit normal in space, the first of them level. */
export function tangents(normal) {
  const first = unit(cross(Math.abs(normal[2]) > 0.99 ? [0, 1, 0] : [0, 0, 1], normal));
  return [first, cross(normal, first)];
}
