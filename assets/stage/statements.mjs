// @ts-check
// A set's statement as one line of plain text.

import { onOneLine } from "../state/captions.mjs";

const LONGEST = 70;

/** @param {string} text */
const grouped = (text) =>
  /^([\d.]+|\w|\([^()]*\)[⁰¹²³⁴-⁹]*|\w[²³])$/.test(text) ? text : `(${text})`;
/** @param {string} mark */
const shifted = (mark) => (/** @type {string[]} */ parts) => {
  const text = parts.join("");
  return /^\d+$/.test(text) ? onOneLine(`${mark}{${text}}`) : mark + grouped(text);
};
/** @type {Record<string, (parts: string[]) => string>} */
const ON_ONE_LINE = {
  sup: shifted("^"),
  sub: shifted("_"),
  frac: (parts) => parts.filter(Boolean).map(grouped).join("/"),
  root: (parts) => grouped(parts.join("")),
  unseen: ([sign]) => (sign === "*" ? "·" : ""),
};

/** The server's typeset form as plain text. @param {any} part @returns {string} */
function oneLine(part) {
  if (!Array.isArray(part)) return part;
  const parts = part.slice(1).map(oneLine);
  return ON_ONE_LINE[part[0]]?.(parts) ?? parts.join("");
}

/** What follows a set's symbol: its name, and its statement or else its kind. @param {import("../wire.d.ts").Card} card */
export function statementOf({ name, statement, kind }) {
  const text = statement.map(oneLine).join("");
  return `${name ? ` (${name})` : ""}: ${text.length > LONGEST ? kind : text}`;
}
