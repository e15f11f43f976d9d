// @ts-check
// What Present adds: its own bar, and the sliders that a lecturer moves.

import { useLab, usePart } from "../widgets/context.mjs";
import { Fieldset, fieldsOf } from "../widgets/fields.mjs";
import { h, toggle } from "../widgets/html.mjs";
import { Parameters } from "./parameters.mjs";

export function Presenter() {
  const { layout } = useLab();
  const { theme, editsScene } = usePart("layout", "theme", "editsScene");
  return h(
    "div.bar",
    toggle("Sets and method", editsScene, () => layout.show({ editsScene: !editsScene })),
    h("button", { onClick: layout.switchTheme }, theme === "dark" ? "Light" : "Dark"),
    h("button", { onClick: () => layout.present(false) }, "Exit"),
  );
}

export function PresenterBar() {
  const { fields } = usePart("drawing", "forms").forms.relaxation;
  return h(
    "section.presenter-bar",
    { "aria-label": "Sliders" },
    h(Fieldset, { part: "relaxation", className: "relaxation" }, fieldsOf(fields)),
    h(Parameters),
  );
}
