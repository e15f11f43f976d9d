// @ts-check

import { SHORTCUTS } from "../site/shortcuts.mjs";
import { h } from "../widgets/html.mjs";
import { Dialog } from "../widgets/popups.mjs";

export function Help() {
  const rows = SHORTCUTS.map(([keys, what]) =>
    h("tr", { key: keys }, h("th", { scope: "row" }, h("kbd", keys)), h("td", what)),
  );
  return h(
    Dialog,
    { title: "Help" },
    h(
      "p",
      "The method looks for a point that lies in every set. At each step, some sets each cut the point off with a hyperplane, and the point moves toward a weighted average of the cuts. ",
      "Numbers such as (3.1) are those of Censor, Reem and Zaknoon (2022).",
    ),
    h(
      "p",
      "Drag x⁰ or a set’s edge to move it. Click a set for its handles and numbers. Drag the background to pan, and scroll or pinch to zoom.",
    ),
    h(
      "p",
      "Step and Play close in on the step, until you pan or zoom yourself. Fit shows the whole run again. Explain takes a step a stage at a time. Point at a mark to see what it is, or open the Key.",
    ),
    h(
      "p",
      "In 3D the background orbits, and pans with Shift. What is behind a surface is dashed or faded. The buttons x, y and z look along an axis, and Drag holds a drag to an axis or level with the floor.",
    ),
    h("table.keys", h("caption", "Keyboard shortcuts"), h("tbody", rows)),
  );
}
