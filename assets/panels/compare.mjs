// @ts-check
// The Compare tab: its variants, the race, and the λ sweep.

import { Chart } from "../widgets/chart.mjs";
import { useLab, usePart } from "../widgets/context.mjs";
import { entriesOf, fragment, h, iconButton, notes, select, toggle } from "../widgets/html.mjs";
import { Fault, TextBox } from "../widgets/inputs.mjs";
import { useStudy } from "../widgets/study.mjs";
import { StartMap } from "./map.mjs";

/** @import { Lab } from "../state/lab.mjs" */
/** @typedef {keyof typeof WORK} Work */

const WORK = { steps: "steps", evaluations: "cutter evaluations" };
const LABELS = { race: "Race", sweep: "λ sweep", map: "Start map" };

/** @param {Lab} lab */
const isMethodLocked = ({ viewing }) =>
  viewing.isLocked("control") || viewing.isLocked("relaxation") || viewing.isLocked("perturbation");

/** @param {Lab} lab @param {number} i */
function swatch(lab, i) {
  const strokeDasharray = lab.setup.looks.dashes[i].join(" ");
  const style = { stroke: `var(--variant${i})`, strokeWidth: 3, strokeDasharray };
  const line = React.createElement("path", { d: "M0 4H28", style });
  return h("svg.swatch", { viewBox: "0 0 28 8", "aria-hidden": true }, line);
}

/** @param {Lab} lab @param {import("../wire.d.ts").RaceRow} row @param {number} i */
function lane(lab, row, i) {
  const { editor, scene } = lab;
  const head = scene.variants
    ? fragment(
        h(TextBox, {
          path: ["variants", i, "name"],
          text: row.name,
          label: `Name of variant ${i + 1}`,
          "data-tip": row.method,
          className: "bare",
        }),
        toggle(
          row.isCurrent ? "current" : "use",
          row.isCurrent,
          () => editor.edit({ type: "use", variant: i }),
          { className: "small", disabled: isMethodLocked(lab) },
        ),
        iconButton("×", `Delete variant ${i + 1}`, {
          onClick: () => editor.put(["variants", i], null),
        }),
      )
    : h("b.gap", row.name);
  return h(
    "tbody",
    { key: i },
    h("tr", h("th", { colSpan: 3, scope: "rowgroup" }, h("div.field", swatch(lab, i), head))),
    h("tr", ...row.cells.map((cell) => h("td", cell))),
    h("tr", h("td.about", { colSpan: 3 }, row.about)),
  );
}

/** @param {{ work: Work }} props */
function Race({ work }) {
  const lab = useLab();
  const { race, scene } = usePart("drawing", "race", "scene");
  const answer = useStudy(race?.rows.some((row) => row.isRandom) ? { kind: "bands", scene } : null);
  const bands = answer?.error ? null : answer;
  const chart = React.useMemo(() => {
    if (!race) return null;
    const { data, layout } = race.charts[work];
    const yaxis = bands ? { ...layout.yaxis, range: undefined } : layout.yaxis; // a band may reach farther
    return {
      layout: { ...layout, yaxis },
      data: data.flatMap((curve, i) => bands?.curves[work][i] ?? curve),
    };
  }, [race, bands, work]);
  if (!race || !chart) return null;
  const heads = ["steps", "evaluations", "last residual"].map((head) =>
    h("th", { key: head, scope: "col" }, head),
  );
  return fragment(
    h(Chart, {
      figure: chart,
      label: "The largest residual of each variant",
      className: "tall",
      onPick: ({ customdata }) => lab.player.goTo(customdata),
    }),
    h(
      "table.race",
      h("thead", h("tr", heads)),
      race.rows.map((row, i) => lane(lab, row, i)),
    ),
    notes([...race.notes, ...(bands ? [bands.note] : [])]),
  );
}

/** @param {{ work: Work }} props */
function Sweep({ work }) {
  const lab = useLab();
  const { scene } = usePart("drawing", "scene");
  // The sweep sets λ itself, so a click on it need not start it again.
  const answer = useStudy({ kind: "sweep", scene: { ...scene, relaxation: 1 } });
  if (!answer) return h("p.about.progress", "Sweeping λ…");
  if (answer.error) return h(Fault, answer);
  /** @param {number} variant @param {number} relaxation */
  const use = (variant, relaxation) => {
    if (scene.variants && !isMethodLocked(lab))
      lab.editor.edit({ type: "use", variant, relaxation });
    else if (!lab.viewing.isLocked("relaxation")) lab.editor.put(["relaxation"], relaxation);
  };
  const bests = answer.best.map(({ name, lambda, text, tip }, i) =>
    h(
      "div.field",
      { key: i },
      swatch(lab, i),
      h("span.gap", name),
      lambda === null
        ? text
        : h("button.link", { onClick: () => use(i, lambda), "data-tip": tip }, text),
    ),
  );
  return fragment(
    h(Chart, {
      figure: answer.charts[work],
      label: "Work to reach the tolerance, against λ",
      className: "tall",
      onPick: ({ x, data }) => use(data.meta, x),
    }),
    answer.isCoarse && h("p.about.progress", "Refining…"),
    bests,
    notes(answer.notes[work]),
  );
}

export function Compare() {
  const { layout, editor } = useLab();
  const { study } = usePart("layout", "study");
  const { scene } = usePart("drawing", "scene");
  const [work, setWork] = React.useState(/** @type {Work} */ ("steps"));
  const tabs = entriesOf(LABELS).map(([name, label]) =>
    toggle(label, name === study, () => layout.show({ study: name })),
  );
  /** @param {"pin" | "rivals"} type @param {string} label */
  const button = (type, label) =>
    h("button.outlined", { onClick: () => editor.edit({ type }) }, label);
  return fragment(
    h("div.segments", { role: "group", "aria-label": "Study" }, tabs),
    study === "map"
      ? h(StartMap)
      : fragment(
          h(
            "div.field",
            button("pin", "Pin this method"),
            button("rivals", "Add the usual rivals"),
          ),
          !scene.variants && h("p.about", "Pin the method, change it on the left, and pin again."),
          h(
            "label.field",
            h("span.name", "Count"),
            select(work, entriesOf(WORK), setWork, { "aria-label": "Count" }),
          ),
          h(study === "race" ? Race : Sweep, { work }),
        ),
  );
}
