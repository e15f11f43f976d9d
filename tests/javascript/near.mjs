import assert from "node:assert/strict";

export function near(found, wanted, within = 1e-9) {
  const [a, b] = [found, wanted].map((value) => [value].flat(Infinity));
  const isNear = a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) <= within);
  assert(isNear, `${JSON.stringify(found)} is not ${JSON.stringify(wanted)}`);
}

/** Numbers in (−1, 1), the same on every run. */
export function seeded(seed) {
  return () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2 ** 30 - 1;
  };
}
