// @ts-check
// The card of the lesson that is running.

import { useDerived, useLab, usePart } from "../widgets/context.mjs";
import { fragment, h, iconButton } from "../widgets/html.mjs";
import { Fault, useFault } from "../widgets/inputs.mjs";
import { Folding } from "../widgets/popups.mjs";
import { colored } from "../widgets/typeset.mjs";

/** @import { Predict, Task } from "../wire.d.ts" */

function TypedGuess() {
  const { lessons } = useLab();
  const [error, setError] = useFault();
  const input = h("input", {
    type: "text",
    placeholder: "x, y and Enter",
    onKeyDown: ({ key, currentTarget: { value } }) =>
      key === "Enter" && lessons.predict(value).then(setError),
  });
  return fragment(
    h("label.field", h("span.name", "Click the stage, or type"), input),
    h(Fault, { error }),
  );
}

/** @param {Predict} predict */
function Prediction({ question, choices, answer: right, target }) {
  const { lessons } = useLab();
  const { prediction: made } = usePart("lessons", "prediction");
  const buttons = choices.map((text, i) => {
    const className = made && (i + 1 === right ? "right" : i + 1 === made.answer && "wrong");
    const onClick = () => lessons.predict(i + 1);
    return h("button.outlined.choice", { key: i, className, disabled: !!made, onClick }, text);
  });
  return fragment(
    h("p", h("b", colored(question))),
    target ? !made && h(TypedGuess) : buttons,
    made && (made.isRight ? h("p.mark.right", "Right.") : h("p.mark.wrong", "Not quite.")),
  );
}

/** @param {Task} task */
function Goals({ hint }) {
  const { verdict } = usePart("lessons", "verdict");
  const goals = verdict?.goals.map(({ says, met }, i) =>
    h(
      "li",
      { key: i, "data-verdict": met ? "holds" : "not established" },
      h("span.sign", { role: "img", "aria-label": met ? "met" : "not met yet" }, met ? "✓" : "○"),
      says,
    ),
  );
  return fragment(
    h("ul", goals),
    verdict?.done
      ? h("p.mark.right", "Task done.")
      : hint && h(Folding, { summary: "Hint" }, () => h("p", hint)),
  );
}

export function Lesson() {
  const { lessons } = useLab();
  const { lesson, at, prediction, verdict, origin } = useDerived(() => lessons.state);
  const hasStrayed = usePart("editor", "origin").origin !== origin;
  if (!lesson) return null;
  const { title, pages } = lesson;
  const page = pages[at];
  const isRevealed = !page.predict || Boolean(prediction);
  const isLast = at === pages.length - 1;
  const isReady = isRevealed && (!page.task || verdict?.done || page.mayBeSkipped);
  const leave = () => lessons.leave();
  return h(
    "section.lesson",
    { "aria-label": "Lesson" },
    h(
      "div.spread",
      h("h2", `${title} · ${at + 1} of ${pages.length}`),
      iconButton("×", "Leave the lesson", { onClick: leave }),
    ),
    h(
      "div",
      { "aria-live": "polite" },
      h("p", colored(page.text)),
      page.predict && h(Prediction, { key: at, ...page.predict }),
      isRevealed && page.reveal && h("p", colored(page.reveal)),
      isRevealed && page.warnings.map((text, key) => h("p.warning", { key }, text)),
      isRevealed && page.task && h(Goals, page.task),
    ),
    h(
      "div.spread",
      h("button", { disabled: !at, onClick: () => lessons.turnTo(at - 1) }, "Previous"),
      (page.task || hasStrayed) && h("button", { onClick: () => lessons.turnTo(at) }, "Reset"),
      h(
        "button.primary",
        { disabled: !isReady, onClick: isLast ? leave : () => lessons.turnTo(at + 1) },
        isLast ? "Finish" : "Next",
      ),
    ),
  );
}
