// The step's sentence, the buttons, the scrubber, and the weights over time.

import { Look } from "../stage/look.mjs";
import { back, goTo, restart, SPEEDS, step, togglePlay } from "../state/player.mjs";
import { lastStep, stepAt } from "../state/reading.mjs";
import { update, useStore } from "../state/store.mjs";
import { fragment, h, iconButton } from "../widgets/html.mjs";
import { colored } from "../widgets/typeset.mjs";

function Caption() {
  const { picture, k, playing, veiled } = useStore("picture", "k", "playing", "veiled");
  const { title, text } = picture.ending;
  const isOver = k >= picture.iterates.length - 1;
  const [lead, rest] = isOver ? [title, text] : [`Step ${k}`, stepAt(picture, k)?.sentence ?? "…"];
  const content = veiled
    ? "Make your prediction first."
    : fragment(h("b", `${lead}. `), colored(rest));
  // While it plays, a screen reader could not keep up.
  return h(
    "p.caption",
    { "aria-live": playing ? "off" : "polite", "aria-atomic": true, tabIndex: 0 },
    content,
  );
}

function Weights() {
  const { picture, theme, looks, race } = useStore("picture", "theme", "race");
  const canvas = React.useRef();
  const { weights, iterates } = picture;
  React.useEffect(() => {
    const look = new Look(looks, theme);
    const [cell, rows] = [8, weights.slice(0, 24)];
    Object.assign(canvas.current, {
      width: Math.max(rows[0]?.length ?? 1, 1),
      height: Math.max(cell * rows.length, 1),
    });
    const pen = canvas.current.getContext("2d");
    for (const [i, row] of rows.entries()) {
      pen.fillStyle = look.color("set", i);
      for (const [column, percent] of row.entries()) {
        pen.globalAlpha = 0.07 + 0.83 * (percent / 100) ** 0.7;
        pen.fillRect(column, cell * i, 1, cell - 1);
      }
    }
  }, [weights, theme, looks]);
  const share = (iterates.length - 1) / lastStep({ picture, race }) || 0;
  const tip = "The weights over time: a row for each set, darker for more weight";
  return h(
    "div.weights",
    { "data-tip": tip },
    h("canvas", {
      ref: canvas,
      role: "img",
      "aria-label": tip,
      style: { width: `${100 * share}%` },
    }),
  );
}

function Scrubber() {
  const { k } = useStore("k", "picture", "race");
  const last = lastStep();
  const onChange = ({ target }) => goTo(target.valueAsNumber);
  return fragment(
    h(
      "div.scrubber",
      h("input", {
        type: "range",
        min: 0,
        max: last,
        value: k,
        onChange,
        "aria-label": "Iteration k",
      }),
      h(Weights),
    ),
    h(
      "span.count",
      { style: { minWidth: `${2 * String(last).length + 5}ch` } },
      `k = ${k} / ${last}`,
    ),
  );
}

function Unfolding() {
  const { stage, looks } = useStore("stage");
  return stage !== null && h("span.unfolding", looks.stages[stage]);
}

export function Player() {
  const { playing, speed, veiled } = useStore("playing", "speed", "veiled");
  const onChange = ({ target }) => update({ speed: Number(target.value) });
  return h(
    "section.player",
    { "aria-label": "Player" },
    h(Unfolding),
    h(Caption),
    h(
      "div.transport",
      { style: { visibility: veiled ? "hidden" : null } },
      iconButton("↺", "Restart", { onClick: restart }),
      h("button", { onClick: back }, "Back"),
      h("button.primary", { onClick: togglePlay }, playing ? "Pause" : "Play"),
      h("button", { onClick: step }, "Step"),
      h(Scrubber),
      h(
        "select",
        { "aria-label": "Speed", "data-tip": "Speed", value: speed, onChange },
        SPEEDS.map((value) => h("option", { key: value, value }, `${value}×`)),
      ),
    ),
  );
}
