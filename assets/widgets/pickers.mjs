// Orders, blocks and weights, edited by picking sets. The scene numbers sets from 1.

import { pick } from "../state/actions.mjs";
import { put } from "../state/editing.mjs";
import { state, useStore } from "../state/store.mjs";
import { fragment, h, iconButton } from "./html.mjs";
import { Slider, TextBox } from "./inputs.mjs";
import { Folding } from "./popups.mjs";
import { exact, setColor, setLabel, setName } from "./typeset.mjs";

const allNumbers = () => state.scene.sets.map((_, i) => i + 1);
const toggled = (list, n) =>
  list.includes(n) ? list.filter((i) => i !== n) : [...list, n].sort((a, b) => a - b);
const line = (label, ...children) =>
  h(
    "div.chips",
    { key: label, role: "group", "aria-label": label },
    h("span.name", label),
    ...children,
  );
const chip = (n, props, key = n) =>
  h("button.chip", { key, style: { "--color": setColor(n - 1) }, ...props }, setName(n - 1));

/** A chip for each set, lit if it is in `members`. The last one cannot be put out. */
function memberChips(members, path) {
  return allNumbers().map((n) => {
    const onClick = () => toggled(members, n).length && put(path, toggled(members, n));
    return chip(n, { "aria-pressed": members.includes(n), onClick });
  });
}

function order({ path, value, label, help }) {
  const turns = value ?? allNumbers();
  const drop = (n, i) =>
    chip(
      n,
      {
        className: "on",
        "aria-label": `Drop turn ${i + 1}, ${setName(n - 1)}`,
        onClick: () => turns.length > 1 && put(path, turns.toSpliced(i, 1)),
      },
      i,
    );
  const append = (n) =>
    chip(n, {
      "aria-label": `Add a turn of ${setName(n - 1)}`,
      onClick: () => put(path, [...turns, n]),
    });
  const summary = `${label}: ${value ? value.slice(0, 40).join(", ") : "as listed"}`;
  return h(Folding, { summary, help }, () =>
    fragment(
      line("Turns", turns.slice(0, 200).map(drop)),
      line("Add", allNumbers().map(append)),
      h("p.about", "Click a turn to drop it."),
    ),
  );
}

function blocks({ path, value, label }) {
  const remover = (i) =>
    iconButton("×", `Delete block ${i + 1}`, {
      disabled: value.length < 2,
      onClick: () => put(path, value.toSpliced(i, 1)),
    });
  return h(
    Folding,
    {
      summary: `${label}: ${value
        .slice(0, 8)
        .map((block) => `{${block.join(", ")}}`)
        .join(" ")}`,
    },
    () =>
      fragment(
        value.map((block, i) =>
          line(`Block ${i + 1}`, memberChips(block, [...path, i]), remover(i)),
        ),
        h("button.quiet", { onClick: () => put(path, [...value, [1]]) }, "+ Add a block"),
      ),
  );
}

function weights({ path, value, label, help }) {
  const shares = value ?? allNumbers().map(() => 1);
  const most = Math.max(4, Math.ceil(Math.max(...shares)));
  const one = (share, i) => {
    const common = { path, read: (given) => shares.with(i, given) };
    const name = `${label} of ${setName(i)}`;
    return h(
      "div.field",
      { key: i },
      setLabel(i),
      h(Slider, { ...common, label: name, value: share, range: [0, most, 0.05] }),
      h(TextBox, { ...common, label: `${name} value`, text: exact(share), className: "figure" }),
    );
  };
  const equalizer =
    value && h("button.quiet", { onClick: () => put(path, null) }, "Make them equal");
  return h(Folding, { summary: `${label}: ${value ? "as set" : "equal"}`, help }, () =>
    fragment(shares.map(one), equalizer),
  );
}

function Picks({ path, value, label }) {
  const { gathered } = useStore("gathered");
  const [gathers, setGathers] = React.useState(false);
  const use = (n) =>
    chip(n, {
      "aria-pressed": gathered.includes(n - 1),
      onClick: ({ shiftKey }) => pick(n - 1, shiftKey || gathers),
    });
  const together = () => {
    if (gathers && gathered.length) pick(gathered[0], false);
    setGathers(!gathers);
  };
  return fragment(
    line(label, allNumbers().map(use)),
    h("button.quiet", { onClick: together }, gathers ? "Use these together" : "Gather several"),
    value.length > 0 && h("button.quiet", { onClick: () => put(path, []) }, "Clear my picks"),
  );
}

export const PICKERS = {
  order,
  blocks,
  weights,
  subset: ({ path, value, label }) => line(label, memberChips(value, path)),
  picks: (field) => h(Picks, field),
};
