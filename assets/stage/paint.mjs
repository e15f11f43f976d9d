// A sight (the picture, a step and a camera) as lists of items for the canvas or for SVG.
// An item is {lines}, {dots, radius}, {runs, at} or {image, box}, with its fill and stroke.

import { rowsAt, stepAt } from "../state/reading.mjs";
import { cubeGrid, planeGrid } from "./grid.mjs";
import { Labels } from "./labels.mjs";
import { lensItems, lensOf } from "./lens.mjs";
import { along, clipped } from "./lines.mjs";
import { KINDS } from "./marks.mjs";
import { bestBackdrop, glowItems, labelSpots, projected, shapeItems } from "./shapes.mjs";
import { textItem, typeset } from "./text.mjs";
import { range } from "./vectors.mjs";

const MOST_LABELS = 24;
const isOn = ({ layer }, { view }) => layer === "always" || view.layers.includes(layer);

function mapItems({ map, camera }) {
  if (!map || camera.isSpace) return [];
  const [[left, bottom], [right, top]] = [map.low, map.high].map((at) => camera.project(at));
  return [{ image: map.image, box: [left, top, right - left, bottom - top], opacity: 0.6 }];
}

/** What changes only with the scene or the camera. */
export function scenery(sight) {
  const { picture, camera, look, view, preview } = sight;
  const backdrop = bestBackdrop(picture.stage, camera);
  const shapes = backdrop.shapes
    .filter((shape) => isOn(shape, sight))
    .map((shape) => {
      const isDragged = shape.role === "set" && shape.set === preview?.set;
      return projected(shape, backdrop, camera, isDragged ? preview : undefined);
    });
  const grid = view.layers.includes("grid")
    ? (camera.isSpace ? cubeGrid : planeGrid)(sight, backdrop)
    : [];
  const labels = new Labels(sight, sight.covered);
  labels.taken.push({
    left: 0,
    right: camera.width,
    top: camera.height - 20 * look.zoom,
    bottom: camera.height,
  }); // the grid's numbers
  labels.avoid([102 * look.zoom, camera.height - 110 * look.zoom], 80 * look.zoom); // the lens
  if (shapes.length <= MOST_LABELS) {
    const early = picture.stage.isGraph
      ? []
      : picture.iterates.slice(0, 12).map((x) => camera.project(x));
    for (const { at } of along(clipped(early, camera), 25)) labels.avoid(at, 30, 0.1);
    for (const at of early.slice(-1)) labels.avoid(at, 110 * look.zoom, 0.15);
    for (const { at } of along(
      shapes.flatMap((shape) => shape.outline),
      14,
    ))
      labels.avoid(at, 3, 1.5);
  }
  for (const shape of shapes
    .filter((shape) => shape.label)
    .reverse()
    .slice(0, MOST_LABELS)) {
    const { text: color, about } = look.role(shape.role, shape.set);
    labels.place(shape.label, labelSpots(shape, labels), { color, about });
  }
  const paper = {
    lines: [
      [
        [0, 0],
        [camera.width, 0],
        [camera.width, camera.height],
        [0, camera.height],
      ],
    ],
    fill: look.color("paper"),
  };
  const items = [
    paper,
    ...mapItems(sight),
    ...grid,
    ...shapes.flatMap((s) => shapeItems(s, sight)),
  ];
  return { items, shapes, backdrop, labels: labels.placed };
}

function groupsOf({ picture, race, veiled }) {
  const own = picture.stage.marks;
  if (veiled) return own.filter((group) => group.role === "start");
  if (!race?.marks.length || picture.stage.isGraph) return own;
  const isRacing = race.rows.some((row) => row.isCurrent);
  return [...race.marks, ...own.filter((group) => !isRacing || group.role !== "path")];
}

/** One object for each row that shows at step k. */
export function marksAt(sight) {
  const { k, phase, look, preview } = sight;
  return groupsOf(sight)
    .filter((group) => isOn(group, sight))
    .flatMap((group) => {
      const rows = group.step ? rowsAt(group.step, k) : range(group.at.length);
      const progress = group.stage ? Math.min(Math.max(phase - group.stage, 0), 1) : 1;
      return rows.map((row) => {
        const set = group.set?.[row];
        const isHeld = group.kind === "point" && preview?.role === group.role;
        return {
          ...{
            kind: group.kind,
            name: group.role,
            role: look.role(group.role, set),
            set,
            progress,
          },
          at: isHeld ? preview.at : group.at[row],
          to: group.to?.[row],
          radius: group.radius?.[row],
          siblings: rows.length,
          label: group.label
            .replace("{i}", set + 1)
            .replace("{k+1}", k + 1)
            .replace("{k}", k),
        };
      });
    });
}

/** In space, a line down to the floor tells where a point is. */
function plumbLines(marks, { center, half }, { camera, look, picture }) {
  if (!camera.isSpace || picture.stage.isGraph) return [];
  const points = marks.filter(
    (m) => m.kind === "point" && ["start", "iterate"].includes(m.name) && m.progress === 1,
  );
  const lines = points.map(({ at }) =>
    [at, [at[0], at[1], center[2] - half]].map((p) => camera.project(p)),
  );
  const color = look.color("muted");
  return [
    {
      lines: lines.flatMap((line) => clipped(line, camera)),
      stroke: color,
      width: 1,
      dash: [2, 4],
      opacity: 0.7,
    },
    { dots: lines.map(([, foot]) => foot), radius: 2.5 * look.zoom, fill: color, opacity: 0.5 },
  ];
}

function glows(sight, shapes) {
  const { picture, k, phase, veiled, lit = [] } = sight;
  const active = veiled ? [] : (stepAt(picture, k)?.pairs.map((pair) => pair.set) ?? []);
  return shapes
    .filter((shape) => shape.role === "set")
    .flatMap((shape) => {
      if (lit.includes(shape.set)) return glowItems(shape, sight, 1);
      const isActive = active.includes(shape.set) && active.length <= MOST_LABELS;
      return isActive ? glowItems(shape, sight, Math.min(phase, 1)) : [];
    });
}

/** What changes as the run plays. */
export function action(sight, { shapes, backdrop, labels: setLabels }) {
  const { camera, look, picture } = sight;
  const labels = new Labels(sight, [...sight.covered, ...setLabels.map(({ box }) => box)]);
  const lens = lensOf(sight);
  if (lens) labels.avoid(lens.at, lens.radius + 12);
  const marks = [...marksAt(sight), ...(sight.extraMarks ?? [])];
  const items = marks.flatMap((mark) => {
    const drawn = KINDS[mark.kind](mark, sight, labels);
    return mark.progress ? drawn : [];
  });
  // The last drawn are on top, and choose their labels' places first.
  for (const mark of marks.toReversed()) {
    if (!mark.label || !mark.spots || mark.siblings > 6) continue;
    const { text: color, about } = mark.role;
    labels.place(mark.label, mark.spots, {
      color,
      about,
      opacity: mark.progress,
      mayDrop: mark.kind === "point",
    });
  }
  const noteAt = [camera.width - 8, camera.height - 26 * look.zoom];
  const hasNote =
    picture.stage.note && (picture.stage.isGraph || sight.view.layers.includes("bound"));
  const noteStyle = { fill: look.color("bound"), halo: look.color("paper") };
  const placed = [...setLabels, ...labels.placed];
  return {
    marks,
    lens,
    labels: placed,
    items: [
      ...glows(sight, shapes),
      ...plumbLines(marks, backdrop, sight),
      ...items,
      ...placed,
      ...(hasNote
        ? [textItem(typeset(picture.stage.note, 14 * look.zoom), noteAt, noteStyle, 1)]
        : []),
      ...(lens ? lensItems(lens, sight) : []),
    ],
  };
}

export function everything(sight) {
  const still = scenery(sight);
  return [...still.items, ...action(sight, still).items];
}
