// @ts-check
// The race: a curve and a row for each variant.

import { Chart } from "../widgets/chart.mjs";
import { useLab, usePart } from "../widgets/context.mjs";
import { fragment, h, iconButton, notes, toggle } from "../widgets/html.mjs";
import { TextBox } from "../widgets/inputs.mjs";
import { useStudy } from "../widgets/study.mjs";
import { isMethodLocked, studyOf, swatch } from "./variants.mjs";

/** @import { Race as RaceData, RaceRow } from "../wire.d.ts" */

const HEADS = ["steps", "evaluations", "observed", "theory"];

/** @param {import("../state/lab.mjs").Lab} lab @param {RaceRow} row @param {number} i */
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
        !row.isRival &&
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
  const colSpan = HEADS.length;
  return h(
    "tbody",
    { key: i },
    h("tr", h("th", { colSpan, scope: "rowgroup" }, h("div.field", swatch(lab, i), head))),
    h("tr", ...row.cells.map((cell) => h("td", cell))),
    h("tr", h("td.about", { colSpan }, row.about)),
  );
}

/** @param {import("./variants.mjs").StudyProps & { race: RaceData }} props */
export function Race({ race, work, count, entries }) {
  const lab = useLab();
  const { scene } = usePart("drawing", "scene");
  const answer = useStudy(race.rows.some((row) => row.isRandom) ? { kind: "bands", scene } : null);
  const bands = answer?.error ? null : answer;
  const figure = React.useMemo(() => {
    const { data, layout } = race.charts[work];
    return { layout, data: data.flatMap((curve) => bands?.curves[work][curve.meta] ?? curve) };
  }, [race, bands, work]);
  const heads = HEADS.map((head) => h("th", { key: head, scope: "col" }, head));
  return studyOf({
    settings: [entries, count],
    title: "The largest residual of each variant",
    chart: h(Chart, {
      figure,
      label: "The largest residual of each variant",
      className: "tall",
      onPick: ({ customdata }) => lab.player.goTo(customdata),
    }),
    key: [
      h(
        "table.race",
        h("thead", h("tr", heads)),
        race.rows.map((row, i) => lane(lab, row, i)),
      ),
      notes([...race.notes, ...(bands ? [bands.note] : [])]),
    ],
  });
}
