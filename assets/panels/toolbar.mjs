// The bars that float over the stage: tools, layers and views.

import { changeView, fitAction, present, showGraph, toggleLayer } from "../state/actions.mjs";
import { cutterNormal, lookAt, turnEdgeOn, turnTo } from "../state/framing.mjs";
import { goTo } from "../state/player.mjs";
import { isLocked, state, update, useDerived, useStore } from "../state/store.mjs";
import { checkbox, h, toggle } from "../widgets/html.mjs";
import { Menu } from "../widgets/popups.mjs";
import { switchTheme } from "../widgets/theme.mjs";

const FIRST = ["halfspace", "ball", "levelset"];
const ANGLES = {
  Oblique: [-60, 22],
  "From above (xy)": [-90, 90],
  "From the front (xz)": [-90, 0],
  "From the side (yz)": [0, 0],
};
const arm = (tool) => update({ tool, selected: null });

function Tools({ tools }) {
  const { tool, scene } = useStore("tool", "scene");
  const armed = tools.find(({ name }) => name === tool);
  const button = ({ name, type, labels }) =>
    toggle(labels[scene.x0.length], armed?.type === type, () => arm(name), { "data-tool": name });
  const others = tools.filter(({ type }) => !FIRST.includes(type));
  return h(
    "div.bar",
    { role: "group", "aria-label": "Tools" },
    toggle("Move", !tool, () => arm(null)),
    tools.filter(({ name }) => FIRST.includes(name)).map(button),
    h(Menu, { label: "More", isOn: others.includes(armed) }, others.map(button)),
  );
}

/** What the armed tool wants; or else the scene's own line on what to try. */
function Hint({ tools }) {
  const { tool, scene, lesson } = useStore("tool", "scene", "lesson");
  const [dismissed, dismiss] = React.useState(null);
  const armed = tools.find(({ name }) => name === tool);
  if (!armed) {
    if (!scene.note || lesson || dismissed === scene.note) return null;
    const closer = h(
      "button.icon",
      { "aria-label": "Hide this note", onClick: () => dismiss(scene.note) },
      "×",
    );
    return h("div.bar.hint.note", h("span", scene.note), closer);
  }
  const options = tools
    .filter(({ family }) => family)
    .map(({ name, family }) => h("option", { key: name, value: name }, family));
  const families = h(
    "select",
    { "aria-label": "Family", value: tool, onChange: ({ target }) => arm(target.value) },
    options,
  );
  return h("div.bar.hint", armed.family && families, h("span", armed.hint));
}

function EdgeOn() {
  const hasCut = useDerived(() => Boolean(cutterNormal()));
  return h(
    "button",
    { disabled: !hasCut, onClick: turnEdgeOn, "data-tip": "Turn to see the cutter plane edge-on" },
    "Edge-on",
  );
}

function Views({ layers }) {
  const { view, picture } = useStore("view", "picture");
  const { bound, isGraph, frame } = picture.stage;
  const isSpace = frame.center.length === 3;
  const layer = ({ name, label }) =>
    checkbox(label, view.layers.includes(name), () => toggleLayer(name));
  const angle = ([name, angles]) =>
    h("button", { key: name, onClick: () => turnTo(...angles) }, name);
  return h(
    "div.bar",
    { role: "group", "aria-label": "View" },
    h(Menu, { label: "Layers", side: "right" }, layers.map(layer)),
    h("button", { onClick: () => fitAction(), "data-tip": "Fit the sets and the path" }, "Fit"),
    h(
      Menu,
      { label: h("span.unseen", "Other views"), side: "right" },
      h("button", { disabled: !bound, onClick: () => lookAt(bound) }, "All of B[x⁰, 2σ]"),
      isSpace && Object.entries(ANGLES).map(angle),
    ),
    !isGraph &&
      toggle("Follow", view.follow, () => changeView({ follow: !view.follow }), {
        "data-tip": "Zoom with the iterate",
      }),
    isSpace && !isGraph && h(EdgeOn),
  );
}

function Presenter() {
  const { byStage, theme } = useStore("byStage", "theme");
  const switchPace = () => {
    update({ byStage: !byStage });
    goTo(state.k);
  };
  return h(
    "div.bar",
    toggle("A stage at a time", byStage, switchPace),
    h("button", { onClick: switchTheme }, theme === "dark" ? "Light" : "Dark"),
    h("button", { onClick: () => present(false) }, "Exit"),
  );
}

export function Toolbar({ tools, layers }) {
  const { picture, presenting, veiled } = useStore("picture", "presenting", "view", "veiled");
  if (!picture.stage) return presenting && h("div.bars", h(Presenter));
  if (presenting) return h("div.bars", h(Presenter), h(Views, { layers }));
  const plane = h(
    "div.bar",
    h("button.primary", { onClick: () => showGraph(null) }, "Return to the plane"),
  );
  const drawing = isLocked("sets") || veiled ? h("span") : h(Tools, { tools });
  return h(
    "div.bars",
    picture.stage.isGraph ? plane : drawing,
    h(Views, { layers }),
    h("div.whole", h(Hint, { tools })),
  );
}
