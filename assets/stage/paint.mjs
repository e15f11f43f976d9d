// A sight (the picture, a step and a camera) as lists of items for the canvas or for SVG.
// An item is {lines}, {dots, radius}, {runs, at} or {box, image or pixels}, with fill and stroke.
// In space its points may have depths, by which hiding.mjs dashes what is behind something.

import { rowsAt, stepAt } from "../state/reading.mjs";
import { Labels } from "./labels.mjs";
import { lensItems, lensOf } from "./lens.mjs";
import { KINDS } from "./marks.mjs";
import { isDragged, isHeld, isOn, MANY_SETS, scenery } from "./scenery.mjs";
import { CELLS } from "./shading.mjs";
import { pathShadows, plumbLines } from "./shadows.mjs";
import { glowItems, projected, shapeItems } from "./shapes.mjs";
import { panesOf } from "./space.mjs";
import { length, range, subtract } from "./vectors.mjs";

function groupsOf({ picture, race, veiled, study }) {
  const own = picture.stage.marks;
  if (veiled) return own.filter((group) => group.role === "start");
  if (!race?.marks.length || picture.stage.isGraph || study === "map") return own;
  const isRacing = race.rows.some((row) => row.isCurrent);
  return [...race.marks, ...own.filter((group) => !isRacing || group.role !== "path")];
}

/** One object for each row that shows at step k. */
function marksAt(sight) {
  const { k, phase, look, preview } = sight;
  return groupsOf(sight)
    .filter((group) => isOn(group, sight))
    .flatMap((group) => {
      const rows = group.step ? rowsAt(group.step, k) : range(group.at.length);
      const progress = group.stage ? Math.min(Math.max(phase - group.stage, 0), 1) : 1;
      return rows.map((row) => {
        const set = group.set?.[row];
        const isCarried = group.kind === "point" && preview?.role === group.role;
        return {
          ...{
            kind: group.kind,
            name: group.role,
            role: look.role(group.role, set),
            set,
            progress,
          },
          at: isCarried ? preview.at : group.at[row],
          to: group.to?.[row],
          radius: group.radius?.[row],
          stage: group.stage,
          siblings: rows.length,
          label: group.label
            .replace("{i}", set + 1)
            .replace("{k+1}", k + 1)
            .replace("{k}", k),
        };
      });
    });
}

function glows(sight, shapes) {
  const { picture, k, phase, veiled, lit = [] } = sight;
  const active = veiled ? [] : (stepAt(picture, k)?.pairs.map((pair) => pair.set) ?? []);
  return shapes
    .filter((shape) => shape.role === "set")
    .flatMap((shape) => {
      if (lit.includes(shape.set)) return glowItems(shape, sight, 1);
      const isActive = active.includes(shape.set) && active.length <= MANY_SETS;
      return isActive ? glowItems(shape, sight, Math.min(phase, 1)) : [];
    });
}

/** In a step too short to see, the iterate's own label is enough. */
function isLostInIterate({ kind, stage, at, name }, { picture, k, camera }) {
  if (kind !== "point" || !stage || name === "witness" || picture.stage.isGraph) return false;
  return length(subtract(at, picture.iterates[k])) * camera.scale < 12;
}

/** What changes as the run plays. */
export function action(sight, still) {
  const { shapes: resting, backdrop, labels: setLabels } = still;
  const { camera, look, picture, preview } = sight;
  const shapes = resting.map((shape) =>
    !camera.isSpace && isDragged(shape, sight)
      ? projected(shape, backdrop, camera, preview)
      : shape,
  );
  const labels = new Labels(sight);
  for (const { box } of setLabels) labels.avoidBox(box, 4);
  for (const box of still.numbers) labels.avoidBox(box, 2);
  // Q is what a picture in space is read for, so the step's labels go elsewhere if they can.
  if (camera.isSpace) labels.avoidLines(shapes.find(({ role }) => role === "q")?.outline ?? [], 4);
  const marks = [...marksAt(sight), ...(sight.extraMarks ?? [])];
  const lens = lensOf(sight, marks);
  if (lens) labels.avoid(lens.at, lens.radius + 22 * look.zoom, 4);
  const hiding = still.hiding?.with(panesOf(marks, camera));
  const within = { ...sight, hiding };
  const seen = (items) => hiding?.apply(items, look) ?? items;
  const [strokes, points] = [[], []];
  for (const mark of marks) {
    const drawn = KINDS[mark.kind](mark, within, labels);
    if (mark.progress) (mark.kind === "point" ? points : strokes).push(...drawn);
  }
  const { note } = picture.stage;
  if (note) labels.place(note, labels.inCorner([0]), { color: look.color("bound") });
  // The last drawn are on top, and choose their labels' places first.
  for (const mark of marks.toReversed()) {
    if (!mark.label || !mark.spots || mark.siblings > 6 || isLostInIterate(mark, sight)) continue;
    const { text: color, about } = mark.role;
    labels.place(mark.label, mark.spots, {
      color,
      about,
      opacity: mark.progress,
      mayDrop: mark.kind === "point",
    });
  }
  const isGrounded = hiding && !picture.stage.isGraph;
  const heights = isGrounded
    ? [...pathShadows(marks, backdrop, sight), ...plumbLines(marks, still, sight)]
    : [];
  const placed = [...setLabels, ...labels.placed];
  return {
    marks,
    lens,
    labels: placed,
    items: [
      ...shapes.flatMap((shape) => (isHeld(shape, sight) ? shapeItems(shape, sight) : [])),
      ...glows(sight, shapes),
      ...seen([...heights, ...strokes]),
      ...still.leashes,
      ...labels.leashes,
      ...placed,
      ...seen(points),
      ...(lens ? lensItems(lens, sight) : []),
    ],
  };
}

export function everything(sight) {
  const still = scenery({ ...sight, cells: CELLS.exported });
  return [...still.items, ...action(sight, still).items];
}
