// @ts-check
// The arrows that show which way a held drag will go.

import { END_ON } from "./axis-lock.mjs";
import { arrowHead, clipped } from "./lines.mjs";
import { textItem, typeset } from "./text.mjs";
import { add, axis, length, scaled, unit } from "./vectors.mjs";

const ARM = 46; // pixels

/** Through what is dragged, or else through x⁰. @param {import("./surface.mjs").FullSight} sight */
export function guideItems({ hold, drag, camera, look, picture, tool, veiled }) {
  if (!hold || !camera.isSpace || picture.stage?.isGraph || tool || veiled) return [];
  const change = drag?.change;
  if (change && change.type !== "place" && change.type !== "move") return [];
  const at = camera.project(change?.end ?? picture.iterates[0]);
  const color = look.color("error");
  const arm = ARM * look.zoom;
  /** @param {string} text @param {number[]} where */
  const words = (text, where) =>
    textItem(typeset(text, (text.length > 1 ? 13 : 18) * look.zoom), where, {
      fill: color,
      halo: look.color("paper"),
    });
  return [...(hold === "floor" ? "xy" : hold)].flatMap((name) => {
    const seen = camera.direction(axis("xyz".indexOf(name), 3));
    if (length(seen) < END_ON)
      return [words(`${name} points at you: turn the view`, add(at, [0, 0.6 * arm]))];
    /** @param {number} far */
    const out = (far) => add(at, scaled(unit(seen), far));
    const arrows = [-arm, arm].flatMap((far) => [
      [out(far / 4), out(far)],
      arrowHead(at, out(far), 8 * look.zoom),
    ]);
    const reach = length(at) + camera.width + camera.height;
    const track = change && hold !== "floor" ? clipped([out(-reach), out(reach)], camera) : [];
    return [
      { lines: track, stroke: color, width: look.zoom, opacity: 0.4 },
      { lines: arrows, stroke: color, width: 1.8 * look.zoom },
      words(name, out(1.25 * arm)),
    ];
  });
}
