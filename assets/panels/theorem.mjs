// The checklist of Theorem 5.1.

import { lookAtPoints } from "../state/framing.mjs";
import { goTo } from "../state/player.mjs";
import { state } from "../state/store.mjs";
import { h } from "../widgets/html.mjs";
import { colored } from "../widgets/typeset.mjs";

const VERDICTS = { true: ["✓", "holds"], false: ["✗", "fails"], null: ["?", "not established"] };

function showWitness({ step, points }) {
  if (step !== null) goTo(step);
  if (points && state.picture.stage) lookAtPoints(points);
}

/** A hypothesis that holds keeps its reason for a hover, unless the reason is its numbers. */
function hypothesis(row) {
  const { name, title, holds, reason, points, hasNumbers } = row;
  const [sign, word] = VERDICTS[holds];
  const mark = h("span.sign", { role: "img", "aria-label": word }, sign);
  const props = { key: name, "data-hypothesis": name, "data-verdict": word };
  if (holds) {
    const [text, tip] = hasNumbers
      ? [reason, title]
      : [title, reason[0].toUpperCase() + reason.slice(1)];
    return h("li", props, mark, h("span", { tabIndex: 0, "data-tip": tip }, text));
  }
  const witness =
    holds === false && points && h("button.link", { onClick: () => showWitness(row) }, "Show me");
  return h(
    "li",
    props,
    mark,
    h("span", `${title}: ${word}`, h("small", colored(reason), " ", witness)),
  );
}

/** Î = I is no hypothesis: it only decides whether the limit is in Q. */
function persistence(row) {
  if (row.holds) return hypothesis(row);
  const title = row.holds === null ? "Î is not known ahead" : "Q̂ may be larger than Q";
  const mark = h("span.sign", { "aria-hidden": true }, "•");
  return h(
    "li",
    { key: row.name, "data-hypothesis": row.name },
    mark,
    h("span", title, h("small", colored(row.reason))),
  );
}

export function Theorem({ theorem }) {
  return h(
    "section.theorem",
    { "aria-label": "Theorem 5.1" },
    h("h2", "Theorem 5.1"),
    h("ul", theorem.rows.map(hypothesis), persistence(theorem.persistence)),
    h("p.conclusion", { className: theorem.applies && "applies" }, colored(theorem.conclusion)),
  );
}
