// The card of the lesson that is running.

import { length, subtract } from "../stage/vectors.mjs";
import { leaveLesson, predict, turnTo } from "../state/lesson.mjs";
import { useStore } from "../state/store.mjs";
import { fragment, h, iconButton } from "../widgets/html.mjs";
import { Folding } from "../widgets/popups.mjs";
import { colored } from "../widgets/typeset.mjs";

function TypedGuess() {
  const [text, setText] = React.useState("");
  const point = text
    .replaceAll("−", "-")
    .match(/-?\d*\.?\d+/g)
    ?.map(Number);
  const onKeyDown = ({ key }) => key === "Enter" && point?.length === 2 && predict(point);
  const props = {
    type: "text",
    placeholder: "x, y and Enter",
    value: text,
    onChange: ({ target }) => setText(target.value),
    onKeyDown,
  };
  return h("label.field", h("span.name", "Click the stage, or type"), h("input", props));
}

function prediction({ question, choices, answer: right, target, within }, answer) {
  const isOpen = answer === null;
  const choice = (text, i) => {
    const className = !isOpen && (i + 1 === right ? "right" : i + 1 === answer && "wrong");
    return h(
      "button.outlined.choice",
      { key: i, className, disabled: !isOpen, onClick: () => predict(i + 1) },
      text,
    );
  };
  const isRight =
    !isOpen && (target ? length(subtract(answer, target)) <= within : answer === right);
  return fragment(
    h("p", h("b", colored(question))),
    target ? isOpen && h(TypedGuess) : choices.map(choice),
    !isOpen &&
      h("p.mark", { className: isRight ? "right" : "wrong" }, isRight ? "Right." : "Not quite."),
  );
}

function goals({ hint }, verdict) {
  const goal = ({ says, met }, i) =>
    h(
      "li",
      { key: i, "data-verdict": met ? "holds" : "not established" },
      h("span.sign", { role: "img", "aria-label": met ? "met" : "not met yet" }, met ? "✓" : "○"),
      says,
    );
  return fragment(
    h("ul", verdict?.goals.map(goal)),
    verdict?.done
      ? h("p.mark.right", "Task done.")
      : hint && h(Folding, { summary: "Hint" }, () => h("p", hint)),
  );
}

export function Lesson() {
  const { lesson, origin } = useStore("lesson", "origin");
  if (!lesson) return null;
  const { title, pages, at, answer, verdict } = lesson;
  const page = pages[at];
  const isRevealed = !page.predict || answer !== null;
  const isLast = at === pages.length - 1;
  const isReady = isRevealed && (!page.task || verdict?.done || page.mayBeSkipped);
  return h(
    "section.lesson",
    { "aria-label": "Lesson" },
    h(
      "div.spread",
      h("h2", `${title} · ${at + 1} of ${pages.length}`),
      iconButton("×", "Leave the lesson", { onClick: leaveLesson }),
    ),
    h(
      "div",
      { "aria-live": "polite" },
      h("p", colored(page.text)),
      page.predict && prediction(page.predict, answer),
      isRevealed && page.reveal && h("p", colored(page.reveal)),
      isRevealed && page.warnings.map((text, key) => h("p.warning", { key }, text)),
      isRevealed && page.task && goals(page.task, verdict),
    ),
    h(
      "div.spread",
      h("button", { disabled: !at, onClick: () => turnTo(at - 1) }, "Previous"),
      (page.task || origin !== lesson.origin) &&
        h("button", { onClick: () => turnTo(at) }, "Reset"),
      h(
        "button.primary",
        { disabled: !isReady, onClick: isLast ? leaveLesson : () => turnTo(at + 1) },
        isLast ? "Finish" : "Next",
      ),
    ),
  );
}
