// These run thousands of times a frame, where a literal is several times quicker than `map`.

/** s·a + t·b */
function combined(s, a, t, b) {
  if (a.length === 2) return [s * a[0] + t * b[0], s * a[1] + t * b[1]];
  if (a.length === 3) return [s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]];
  return a.map((value, i) => s * value + t * b[i]);
}

export const add = (a, b) => combined(1, a, 1, b);
export const subtract = (a, b) => combined(1, a, -1, b);

export function scaled(a, factor) {
  if (a.length === 2) return [a[0] * factor, a[1] * factor];
  if (a.length === 3) return [a[0] * factor, a[1] * factor, a[2] * factor];
  return a.map((value) => value * factor);
}

export function dot(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const mix = (a, b, t) => combined(1, a, -t, subtract(a, b));

export function range(count) {
  const numbers = [];
  for (let i = 0; i < Math.floor(count); i++) numbers.push(i);
  return numbers;
}

export const length = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => scaled(a, 1 / (length(a) || 1));
export const across = ([x, y]) => [-y, x];
export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const axis = (i, dimension) => range(dimension).map((j) => Number(i === j));

/** Two unit vectors at right angles to a unit normal in space, the first of them level. */
export function tangents(normal) {
  const first = unit(cross(Math.abs(normal[2]) > 0.99 ? [0, 1, 0] : [0, 0, 1], normal));
  return [first, cross(normal, first)];
}
