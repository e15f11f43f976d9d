// @ts-check
// The checklist of Theorem 5.1.

import { useLab } from "../widgets/context.mjs";
import { h } from "../widgets/html.mjs";
import { colored } from "../widgets/typeset.mjs";

/** @param {import("../wire.d.ts").TheoremLine} line */
function Line({ name, verdict, sign, text, tip, detail, witness }) {
  const lab = useLab();
  const onClick = () => {
    if (witness?.step != null) lab.player.goTo(witness.step);
    if (witness && lab.picture.stage) lab.framing.lookAtPoints(witness.points);
  };
  return h(
    "li",
    { "data-hypothesis": name, "data-verdict": verdict },
    h(
      "span.sign",
      verdict ? { role: "img", "aria-label": verdict } : { "aria-hidden": true },
      sign,
    ),
    h(
      "span",
      tip ? { tabIndex: 0, "data-tip": tip } : {},
      text,
      detail &&
        h("small", colored(detail), " ", witness && h("button.link", { onClick }, "Show me")),
    ),
  );
}

/** @param {import("../wire.d.ts").Theorem} theorem */
export function Theorem({ lines, applies, conclusion, knownAs }) {
  return h(
    "section.theorem",
    { "aria-label": "Theorem 5.1" },
    h("h2", "Theorem 5.1"),
    h(
      "ul",
      lines.map((line) => h(Line, { key: line.name, ...line })),
    ),
    h("p.conclusion", { className: applies && "applies" }, colored(conclusion)),
    knownAs && h("p.about", knownAs),
  );
}
