// @ts-check
// A race in the exported HTML file: its chart and its table, to be read only.

import { paintCanvas } from "../stage/canvas.mjs";
import { plotItems } from "../stage/plot.mjs";
import { NOT_YET } from "../state/part.mjs";
import { useLab, useLook } from "../widgets/context.mjs";
import { h, notes } from "../widgets/html.mjs";
import { RACE_TITLE, raceTable, studyOf } from "./variants.mjs";

const SIZE = { width: 340, height: 230 };
const DENSITY = 4;

/** @param {import("../wire.d.ts").Race} race */
export function Standings(race) {
  const lab = useLab();
  const look = useLook();
  const canvas = React.useRef(/** @type {HTMLCanvasElement} */ (NOT_YET));
  React.useEffect(() => {
    const items = plotItems(race.charts.steps, { left: 0, top: 0, ...SIZE }, look);
    paintCanvas(canvas.current, items, SIZE, DENSITY);
  }, [look.theme]);
  const study = studyOf({
    title: RACE_TITLE,
    chart: h("canvas", { ref: canvas, role: "img", "aria-label": RACE_TITLE }),
    key: [raceTable(lab, race.rows, ({ name }) => h("b.gap", name)), notes(race.notes)],
  });
  return h("aside.side.standings", { "aria-label": "Race", tabIndex: 0 }, study);
}
