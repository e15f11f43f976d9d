// @ts-check
// The scene's reference point: its switch, and what is said under its chart.

import { useDerived, useLab } from "../widgets/context.mjs";
import { Field, Fieldset } from "../widgets/fields.mjs";
import { checkbox, fragment, h, offer, quietButton } from "../widgets/html.mjs";

export const ABOUT_TRUTH =
  "A point to measure the run against. It need not be in Q, and never changes the run.";

/** It is locked with x⁰. */
export const useIsTruthLocked = () =>
  useDerived(({ viewing, lessons }) => viewing.isLocked("start") || lessons.state.veiled);

/** A new truth stands near the run's end, where it is in view. */
export function TruthSwitch() {
  const lab = useLab();
  const hasTruth = useDerived(({ scene }) => Boolean(scene.truth));
  const isLocked = useIsTruthLocked();
  const add = async () => {
    const { iterates, ending } = lab.picture;
    const end = iterates[ending.kind === "diverged" ? 0 : iterates.length - 1];
    const largest = Math.max(...end.map(Math.abs)) || 1;
    const grid = 10 ** Math.floor(Math.log10(largest) - 1);
    const rounded = end.map((value) => Number((grid * Math.round(value / grid)).toPrecision(3)));
    if (await lab.editor.put(["truth"], rounded)) lab.layout.show({ tab: "run" });
  };
  const change = () => (hasTruth ? lab.editor.put(["truth"], null) : add());
  return !isLocked && checkbox("Truth: a point to measure against", hasTruth, change);
}

/** @param {import("../wire.d.ts").Truth} truth */
export function TruthNotes({ at, least, sequel }) {
  const { editor, player } = useLab();
  const written = useDerived(({ scene }) => scene.truth);
  const field = {
    kind: "vector",
    path: ["truth"],
    value: at,
    written,
    label: "Truth",
    help: ABOUT_TRUTH,
  };
  return fragment(
    offer(least, player.goTo),
    h("p.about", sequel),
    h(
      Fieldset,
      { part: "start" },
      h(Field, field),
      quietButton("Remove the truth", () => editor.put(["truth"], null)),
    ),
  );
}
