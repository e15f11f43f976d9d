// The Compare tab: its variants, the race, and the λ sweep.

import { figure, pointText } from "../stage/text.mjs";
import { edit, put } from "../state/editing.mjs";
import { goTo } from "../state/player.mjs";
import { isLocked, state, update, useStore } from "../state/store.mjs";
import { useStudy } from "../state/studies.mjs";
import { Chart } from "../widgets/chart.mjs";
import { fragment, h, iconButton, toggle } from "../widgets/html.mjs";
import { Fault, TextBox } from "../widgets/inputs.mjs";
import { StartMap } from "./map.mjs";

const WORK = { steps: "steps", evaluations: "cutter evaluations" };
const isMethodLocked = () => ["control", "relaxation", "perturbation"].some(isLocked);

function swatch(i) {
  const line = {
    x1: 0,
    x2: 28,
    y1: 4,
    y2: 4,
    stroke: `var(--variant${i})`,
    strokeWidth: 3,
    strokeDasharray: state.looks.dashes[i].join(" "),
  };
  return h("svg.swatch", { viewBox: "0 0 28 8", "aria-hidden": true }, h("line", line));
}

function lane(row, i) {
  const { variants } = state.scene;
  const name = variants
    ? h(TextBox, {
        path: ["variants", i, "name"],
        text: row.name,
        label: `Name of variant ${i + 1}`,
        "data-tip": row.method,
        className: "bare",
      })
    : h("b.gap", row.name);
  const actions =
    variants &&
    fragment(
      toggle(
        row.isCurrent ? "current" : "use",
        row.isCurrent,
        () => edit({ type: "use", variant: i }),
        { className: "small", disabled: isMethodLocked() },
      ),
      iconButton("×", `Delete variant ${i + 1}`, { onClick: () => put(["variants", i], null) }),
    );
  const more = row.atLimit ? "+" : "";
  return h(
    "tbody",
    { key: i },
    h("tr", h("th", { colSpan: 3, scope: "rowgroup" }, h("div.field", swatch(i), name, actions))),
    h(
      "tr",
      h("td", `${row.steps}${more}`),
      h("td", `${row.evaluations}${more}`),
      h("td", figure(row.residual, 2)),
    ),
    h("tr", h("td.about", { colSpan: 3 }, h("b", row.rate), ` · ends at ${pointText(row.end, 3)}`)),
  );
}

function Race({ work }) {
  const { race, scene } = useStore("race", "scene");
  const bands = useStudy(race?.rows.some((row) => row.isRandom) && { kind: "bands", scene });
  const chart = React.useMemo(() => {
    if (!race) return null;
    const { data, layout } = race.charts[work];
    const yaxis = bands ? { ...layout.yaxis, range: undefined } : layout.yaxis; // a band may reach farther
    return {
      layout: { ...layout, yaxis },
      data: data.flatMap((curve, i) => bands?.curves?.[work][i] ?? curve),
    };
  }, [race, bands, work]);
  if (!race) return null;
  const heads = ["steps", "evaluations", "last residual"].map((head) =>
    h("th", { key: head, scope: "col" }, head),
  );
  const band = bands?.seeds
    ? ` A random method shows the median and the 10–90% band of ${bands.seeds} seeds; its row is for this scene’s seed.`
    : "";
  const limit = race.rows.some((row) => row.atLimit)
    ? " A + marks a run that hit the step limit."
    : "";
  return fragment(
    h(Chart, {
      figure: chart,
      label: "The largest residual of each variant",
      className: "tall",
      onPick: ({ customdata }) => goTo(customdata),
    }),
    h("table.race", h("thead", h("tr", heads)), race.rows.map(lane)),
    h("p.about", `The chart shows the largest ‖Tᵢ(x) − x‖.${band}${limit}`),
    race.caveat && h("p.about", race.caveat),
  );
}

function Sweep({ work }) {
  const { scene } = useStore("scene");
  // The sweep sets λ itself, so a click on it need not start it again.
  const answer = useStudy({ kind: "sweep", scene: { ...scene, relaxation: 1 } });
  if (!answer) return h("p.about.progress", "Sweeping λ…");
  if (answer.error) return h(Fault, answer);
  const use = (variant, relaxation) => {
    if (scene.variants && !isMethodLocked()) edit({ type: "use", variant, relaxation });
    else if (!isLocked("relaxation")) put(["relaxation"], relaxation);
  };
  const best = ({ name, lambda, steps }, i) =>
    h(
      "div.field",
      { key: i },
      swatch(i),
      h("span.gap", name),
      lambda === null
        ? `no λ arrives in ${answer.steps} steps`
        : h(
            "button.link",
            { onClick: () => use(i, lambda), "data-tip": `${steps} steps` },
            `best λ = ${lambda}`,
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
    answer.best.map(best),
    h(
      "p.about",
      `The ${WORK[work]} needed to reach ${figure(answer.tolerance)}, at each constant λ. A star is the best; a cross is a run that had not arrived after ${answer.steps} steps. Click a point to use its λ.`,
    ),
    answer.caveat && h("p.about", answer.caveat),
  );
}

const STUDIES = { race: ["Race", Race], sweep: ["λ sweep", Sweep], map: ["Start map", StartMap] };

export function Compare() {
  const { study, scene } = useStore("study", "scene");
  const [work, setWork] = React.useState("steps");
  const tabs = Object.entries(STUDIES).map(([name, [label]]) =>
    toggle(label, name === study, () => update({ study: name })),
  );
  const options = Object.entries(WORK).map(([value, label]) =>
    h("option", { key: value, value }, label),
  );
  return fragment(
    h("div.segments", { role: "group", "aria-label": "Study" }, tabs),
    study !== "map" &&
      fragment(
        h(
          "div.field",
          h("button.outlined", { onClick: () => edit({ type: "pin" }) }, "Pin this method"),
          h("button.outlined", { onClick: () => edit({ type: "rivals" }) }, "Add the usual rivals"),
        ),
        !scene.variants && h("p.about", "Pin the method, change it on the left, and pin again."),
        h(
          "label.field",
          h("span.name", "Count"),
          h(
            "select",
            { "aria-label": "Count", value: work, onChange: ({ target }) => setWork(target.value) },
            options,
          ),
        ),
      ),
    h(STUDIES[study][1], { work }),
  );
}
