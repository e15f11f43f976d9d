// @ts-check
// The bars that float over the stage: tools, layers and views.

import { useDerived, useLab, usePart } from "../widgets/context.mjs";
import { checkbox, fragment, h, select, toggle } from "../widgets/html.mjs";
import { Menu } from "../widgets/popups.mjs";
import { CoordinateViews } from "./coordinates.mjs";
import { Key } from "./key.mjs";
import { Presenter } from "./presenter.mjs";
import { AxisViews, EdgeOn, Holds } from "./space.mjs";
import { Follow } from "./stage.mjs";
import { TruthSwitch } from "./truth.mjs";

/** @import { Stage, Tool } from "../wire.d.ts" */

const FIRST = ["halfspace", "ball", "levelset"];

const useArmed = () =>
  useDerived(({ setup, selection }) =>
    setup.tools.find(({ name }) => name === selection.state.tool),
  );

function Tools() {
  const { setup, selection } = useLab();
  const armed = useArmed();
  const dimension = useDerived((lab) => lab.scene.x0.length);
  /** @param {Tool} tool */
  const button = ({ name, type, labels }) =>
    toggle(labels[dimension], armed?.type === type, () => selection.arm(name), {
      "data-tool": name,
    });
  const others = setup.tools.filter(({ type }) => !FIRST.includes(type));
  return h(
    "div.bar",
    { role: "group", "aria-label": "Tools" },
    toggle("Move", !armed, () => selection.arm(null)),
    setup.tools.filter(({ name }) => FIRST.includes(name)).map(button),
    h(Menu, { label: "More", isOn: armed && others.includes(armed) }, others.map(button)),
  );
}

/** The scene's own line on what to try. */
function Note() {
  const note = useDerived((lab) => !lab.lessons.state.lesson && lab.scene.note);
  const [dismissed, dismiss] = React.useState("");
  if (!note || dismissed === note) return null;
  const closer = { "aria-label": "Hide this note", onClick: () => dismiss(note) };
  return h("div.whole", h("div.bar.hint.note", h("span", note), h("button.icon", closer, "×")));
}

/** What the armed tool wants. */
function Hint() {
  const { setup, selection } = useLab();
  const armed = useArmed();
  if (!armed) return null;
  const families = select(
    armed.name,
    setup.tools.flatMap(({ name, family }) => (family ? [[name, family]] : [])),
    (name) => selection.arm(name),
    { "aria-label": "Family" },
  );
  return h("div.bar.hint.armed", armed.family && families, h("span", armed.hint));
}

/** @param {Stage} stage */
function Views({ isGraph, frame }) {
  const { setup, framing, viewing } = useLab();
  const { view } = usePart("viewing", "view");
  const isSpace = frame.center.length === 3;
  const layers = setup.layers.map(({ name, label }) =>
    checkbox(label, view.layers.includes(name), () => viewing.toggleLayer(name)),
  );
  return h(
    "div.bar",
    { role: "group", "aria-label": "View" },
    h(Key),
    h(Menu, { label: "Layers", side: "right" }, layers, h(TruthSwitch)),
    h("button", { onClick: () => framing.fit(), "data-tip": "Fit the sets and the path" }, "Fit"),
    !isGraph && h(Follow),
    isSpace && h(AxisViews),
    isSpace && !isGraph && fragment(h(EdgeOn), h(Holds)),
  );
}

export function Toolbar() {
  const { viewing } = useLab();
  const { stage, coordinates } = usePart("drawing", "picture").picture;
  const { presenting } = usePart("layout", "presenting");
  const isLocked = useDerived(
    ({ lessons }) => viewing.isLocked("sets") || viewing.isHidden("sets") || lessons.state.veiled,
  );
  const views = stage ? h(Views, stage) : coordinates && h(CoordinateViews, coordinates);
  if (presenting) return fragment(h(Presenter), views);
  if (!stage) return fragment(h("span"), views, h(Note));
  const onClick = () => viewing.showGraph(null);
  const back = h("div.bar", h("button.primary", { onClick }, "Return to the plane"));
  const tools = isLocked ? h("span") : h(Tools);
  return fragment(stage.isGraph ? back : tools, views, h(Note), h(Hint));
}
