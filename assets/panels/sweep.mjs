// @ts-check
// The sweep: each variant's work or rate against one number of the scene.

import { Chart } from "../widgets/chart.mjs";
import { useLab, usePart } from "../widgets/context.mjs";
import { h, notes, select, toggle } from "../widgets/html.mjs";
import { Fault } from "../widgets/inputs.mjs";
import { offer } from "../widgets/offer.mjs";
import { useStudy } from "../widgets/study.mjs";
import { isMethodLocked, studyOf } from "./variants.mjs";

/** @import { Scene, Sweep as SweepData, SweepRow } from "../wire.d.ts" */

/** The sweep sets its own number, so a change of that need not start it again. @param {Scene} scene @param {string} axis @returns {Scene} */
function without(scene, axis) {
  if (axis === "relaxation") return { ...scene, relaxation: 1 };
  if (axis === "sigma") return { ...scene, sigma: "auto" };
  return scene;
}

/** @param {import("../state/lab.mjs").Lab} lab @param {SweepData["path"]} path */
const userOf =
  (lab, path) =>
  /** @param {number} variant @param {number} value */
  (variant, value) => {
    const { editor, viewing, scene } = lab;
    const [part] = path;
    const isEntered = scene.variants && !scene.variants[variant].method;
    if (part === "relaxation" && isEntered && !isMethodLocked(lab))
      editor.edit({ type: "use", variant, relaxation: value });
    else if (!viewing.isLocked(/** @type {any} */ (part === "parameters" ? "sets" : part)))
      editor.put(path, value);
  };

/** @param {SweepRow} row @param {(variant: number, value: number) => void} use */
const keyOf = ({ variant, sign, name, about, offers }, use) =>
  h(
    "div.swept",
    h("b", { style: { color: `var(--variant${variant})` } }, `${sign} ${name}`),
    h("p.about", about),
    ...offers.map((each) => offer(each, (value) => use(variant, value))),
  );

/**
 * @param {import("./variants.mjs").StudyProps & {
 *   axes: Record<string, string>, axis: string, setAxis: (axis: string) => void,
 * }} props
 */
export function Sweep({ axes, axis, setAxis, work, count, entries }) {
  const lab = useLab();
  const { scene } = usePart("drawing", "scene");
  const [showsRate, setShowsRate] = React.useState(false);
  const answer = useStudy({ kind: "sweep", axis, scene: without(scene, axis) });
  const settings = [
    entries,
    Object.keys(axes).length > 1 &&
      h(
        "label.field",
        h("span.name", "Sweep over"),
        select(axis, Object.entries(axes), setAxis, { "aria-label": "Sweep over" }),
      ),
    h(
      "div.segments",
      { role: "group", "aria-label": "Show" },
      toggle("Work needed", !showsRate, () => setShowsRate(false)),
      toggle("Rate", showsRate, () => setShowsRate(true)),
    ),
    !showsRate && count,
  ];
  if (!answer) return studyOf({ settings, key: [h("p.about.progress", "Sweeping…")] });
  if (answer.error) return studyOf({ settings, key: [h(Fault, answer)] });
  const [measure, use] = [
    showsRate ? /** @type {const} */ ("rate") : work,
    userOf(lab, answer.path),
  ];
  return studyOf({
    settings,
    title: answer.titles[measure],
    chart: h(Chart, {
      figure: answer.charts[measure],
      label: answer.titles[measure],
      className: "tall",
      onPick: ({ x, data }) => use(data.meta, x),
    }),
    key: [
      ...answer.rows.map((row) => keyOf(row, use)),
      notes(answer.notes[measure]),
      answer.isCoarse && h("p.about.progress", "Refining…"),
    ],
  });
}
