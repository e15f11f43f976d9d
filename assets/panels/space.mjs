// @ts-check
// The buttons that only space has: looking along an axis, and holding a drag to one.

import { cutNormals } from "../state/selectors.mjs";
import { useDerived, useLab, usePart } from "../widgets/context.mjs";
import { entriesOf, h, toggle } from "../widgets/html.mjs";
import { Menu } from "../widgets/popups.mjs";

const AXES = /** @type {const} */ (["x", "y", "z"]);
const HOLDS = { x: "Along x", y: "Along y", z: "Along z", floor: "Level with the floor" };

export function AxisViews() {
  const { framing } = useLab();
  const along = useDerived((lab) => lab.framing.axisInView);
  return AXES.map((name) =>
    toggle(name, along === name, () => framing.lookAlong(name), {
      className: "axis",
      "aria-label": `Look along ${name}`,
      "data-tip": along === name ? "Turn back" : `Look along ${name}`,
    }),
  );
}

export function EdgeOn() {
  const { framing } = useLab();
  const disabled = useDerived((lab) => !cutNormals(lab.picture, lab.player.state.k).length);
  const tip = "Turn to see the cut edge-on";
  return h("button", { disabled, onClick: () => framing.turnEdgeOn(), "data-tip": tip }, "Edge-on");
}

export function Holds() {
  const { selection } = useLab();
  const { hold } = usePart("selection", "hold");
  return h(
    Menu,
    { label: "Drag", side: "right", isOn: Boolean(hold) },
    toggle("Across the screen", !hold, () => selection.holdTo(null)),
    entriesOf(HOLDS).map(([name, label]) =>
      toggle(label, hold === name, () => selection.holdTo(name)),
    ),
  );
}
