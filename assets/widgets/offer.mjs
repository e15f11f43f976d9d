// @ts-check

import { h } from "./html.mjs";

/**
 * A sentence about a value, which a click takes up.
 * @param {import("../wire.d.ts").Offer} offer @param {((value: number) => unknown) | null} take
 */
export const offer = ({ value, text }, take) =>
  h(
    "p.offer",
    value === null || !take ? text : h("button.link", { onClick: () => take(value) }, text),
  );
