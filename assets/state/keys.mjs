// The keyboard. The help dialog lists this same table.

import { Camera } from "../stage/camera.mjs";
import { add, scaled } from "../stage/vectors.mjs";
import * as actions from "./actions.mjs";
import { redo, undo } from "./editing.mjs";
import { orbit, pan, zoom } from "./framing.mjs";
import { listenForKeys, PLAYER_KEYS } from "./shortcuts.mjs";
import { isLocked, state, update } from "./store.mjs";

const ARROWS = { Left: [-1, 0], Right: [1, 0], Up: [0, 1], Down: [0, -1] };
const onStage = (action) => () => state.picture.stage && action();
const arrows = (modifier, action) =>
  Object.fromEntries(
    Object.entries(ARROWS).map(([name, way]) => [
      `${modifier}+Arrow${name}`,
      onStage(() => action(...way)),
    ]),
  );

function look(across, up) {
  if (state.frame.center.length === 3) return orbit(10 * across, 10 * up);
  const camera = new Camera(state.frame, 1, 1);
  pan(scaled(add(scaled(camera.right, across), scaled(camera.up, up)), state.frame.size / 5));
}

function selectNext() {
  const next = (state.selected ?? -1) + 1;
  update({ selected: next < state.scene.sets.length && !isLocked("sets") ? next : null });
}

function dismiss() {
  if (state.presenting) actions.present(false);
  update({ tool: null, selected: null, gathered: [], notice: null });
}

export const SHORTCUTS = [
  ...PLAYER_KEYS,
  ["Shift + arrows", "Move the selected set, or else x⁰", arrows("Shift", actions.nudge)],
  ["Ctrl + arrows", "Pan; in 3D, orbit", arrows("Ctrl", look)],
  [
    "+  −",
    "Zoom",
    {
      "+": onStage(() => zoom(0.8)),
      "=": onStage(() => zoom(0.8)),
      "-": onStage(() => zoom(1.25)),
    },
  ],
  ["F", "Fit the action", { f: onStage(actions.fitAction) }],
  ["N", "Select the next set; its numbers are in the list", { n: selectNext }],
  [
    "Enter",
    "With a tool armed, add its set at the middle",
    { Enter: () => state.tool && actions.drawAtCenter() },
  ],
  [
    "Delete",
    "Delete the selected set",
    {
      Delete: () => actions.deleteSet(state.selected),
      Backspace: () => actions.deleteSet(state.selected),
    },
  ],
  ["Ctrl + Z,  Ctrl + Y", "Undo, redo", { "Ctrl+z": undo, "Ctrl+y": redo, "Ctrl+Shift+z": redo }],
  ["P", "Present", { p: () => actions.present(!state.presenting) }],
  ["Esc", "Cancel, deselect, stop presenting", { Escape: dismiss }],
  ["?", "This list", { "?": () => update({ dialog: "help" }) }],
];

listenForKeys(SHORTCUTS);
