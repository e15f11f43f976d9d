// The choices that the method leaves open.

import { figure } from "../stage/text.mjs";
import { put, tryEdit } from "../state/editing.mjs";
import { isHidden, isLocked, state, useStore } from "../state/store.mjs";
import { Field, fieldsOf, row } from "../widgets/fields.mjs";
import { fragment, h, toggle } from "../widgets/html.mjs";
import { Fault, Slider, TextBox } from "../widgets/inputs.mjs";
import { Folding } from "../widgets/popups.mjs";
import { exact } from "../widgets/typeset.mjs";

const HELP = {
  control: ["Control", "Which sets a step uses, and with what weights"],
  relaxation: ["Relaxation", "How λ, the length of a step, is chosen"],
  perturbation: ["Perturbation", "An error eᵏ added to each step"],
  sigma: [
    "Bound σ",
    "A number above the distance from x⁰ to Q. The larger it is, the smaller the perturbations must be.",
  ],
};
const named = (part) => ({ label: HELP[part][0], help: HELP[part][1] });

function options(entries) {
  const option = ({ name, label, about }) =>
    h("option", { key: name, value: name, title: about }, label);
  return [...new Set(entries.map(({ group }) => group))].map((group) => {
    const members = entries.filter((entry) => entry.group === group).map(option);
    return group ? h("optgroup", { key: group, label: group }, members) : members;
  });
}

function Choice({ part, entries, form }) {
  const [wanted, setWanted] = React.useState(null);
  const [error, setError] = React.useState(null);
  const onChange = async ({ target: { value: name } }) => {
    setWanted(name);
    setError(await tryEdit({ type: "choose", part, name }));
    setWanted((now) => (now === name ? null : now));
  };
  const { about } = entries.find(({ name }) => name === form.name);
  return fragment(
    row(
      named(part),
      h(
        "select",
        { "aria-label": HELP[part][0], value: wanted ?? form.name, onChange },
        options(entries),
      ),
    ),
    h(Fault, { error }),
    about && h("p.about", about),
    fieldsOf(form.fields),
  );
}

function Sigma({ scene, picture }) {
  const path = ["sigma"];
  const isAuto = scene.sigma === "auto";
  const scale = picture.distance || 1;
  const step = 10 ** Math.floor(Math.log10(scale / 30));
  const top = Number((Math.ceil((3 * scale) / step) * step).toPrecision(6));
  const used =
    picture.sigma === "inf" ? "∞" : isAuto ? figure(picture.sigma) : exact(picture.sigma);
  const auto = toggle("auto", isAuto, () => put(path, isAuto ? picture.sigma : "auto"), {
    className: "small",
    "data-tip": "1.1 times the distance from x⁰ to Q",
  });
  const value = picture.sigma === "inf" ? top : picture.sigma;
  return fragment(
    row(
      named("sigma"),
      h("span.gap"),
      auto,
      h(TextBox, {
        path,
        text: used,
        label: "σ value",
        className: "figure",
        "data-tip": "A number, auto or inf",
      }),
    ),
    h(Slider, { path, value, label: "σ", range: [step, top, step] }),
  );
}

function stopping({ scene, forms }) {
  const seed = {
    kind: "count",
    path: ["seed"],
    value: scene.seed,
    label: "Seed",
    help: "The same seed gives the same random draws",
  };
  return fragment(fieldsOf(forms.stop), h(Field, seed));
}

function part(name, content) {
  return !isHidden(name) && h("fieldset", { disabled: isLocked(name) || state.veiled }, content);
}

export function MethodForm({ menus }) {
  const { scene, forms, picture, view, lesson } = useStore(
    "scene",
    "forms",
    "picture",
    "view",
    "veiled",
  );
  const choice = (name) =>
    part(name, h(Choice, { part: name, entries: menus[name], form: forms[name] }));
  return h(
    "section",
    { "aria-label": "Method" },
    h("h2", "Method"),
    choice("control"),
    choice("relaxation"),
    part("sigma", h(Sigma, { scene, picture })),
    choice("perturbation"),
    part(
      "stop",
      h(Folding, { summary: "Stopping and seed" }, () => stopping({ scene, forms })),
    ),
    view.locked.length > 0 &&
      h("p.about", `This ${lesson ? "task" : "link"} locks the controls that are grey.`),
  );
}
