// The start map: this panel asks for it, and the stage paints it.

import { surface } from "../stage/surface.mjs";
import { update, useStore } from "../state/store.mjs";
import { useStudy } from "../state/studies.mjs";
import { fragment, h, toggle } from "../widgets/html.mjs";
import { Fault } from "../widgets/inputs.mjs";

const COLORINGS = { steps: "Work needed", end: "Where it ends" };

function imageOf(rgb, count) {
  const canvas = Object.assign(document.createElement("canvas"), { width: count, height: count });
  const pixels = Uint8ClampedArray.from({ length: 4 * count * count }, (_, i) =>
    i % 4 === 3 ? 255 : rgb[i - (i >> 2)],
  );
  canvas.getContext("2d").putImageData(new ImageData(pixels, count), 0, 0);
  return canvas;
}

function requestFor({ scene, picture }) {
  if (scene.x0.length !== 2 || picture.stage.isGraph) return null;
  const { camera } = surface.sight();
  const corners = [camera.unproject([0, camera.height]), camera.unproject([camera.width, 0])];
  // The map does not depend on x⁰, so moving x⁰ keeps it.
  return { kind: "map", corners, scene: { ...scene, x0: [0, 0] } };
}

function legend({ scale, most, limit, short, caveat }, coloring) {
  const grey =
    short > 0 && ` Grey starts (${Math.ceil(100 * short)}%) had not arrived after ${limit} steps.`;
  if (coloring === "end")
    return h(
      "p.about",
      `Starts of one colour end at one place, after ${limit} steps at most.`,
      !caveat && " A point of Q stays put, so to see where a start ends, find its colour in Q.",
    );
  const background = `linear-gradient(to right, ${scale.map((rgb) => `rgb(${rgb})`)})`;
  return fragment(
    h("div.field", "0", h("span.ramp", { style: { background } }), `${most} steps`),
    h("p.about", "The steps needed to reach the tolerance.", grey),
  );
}

export function StartMap() {
  const request = requestFor(useStore("scene", "picture", "frame", "aspect"));
  const answer = useStudy(request);
  const [coloring, setColoring] = React.useState("steps");
  React.useEffect(() => {
    if (answer?.pixels)
      update({ map: { ...answer, image: imageOf(answer.pixels[coloring], answer.count) } });
  }, [answer, coloring]);
  // A map stays through a pan or a zoom, but not through a change of the scene.
  const about = JSON.stringify(request?.scene);
  React.useEffect(() => () => update({ map: null }), [about]);
  if (!request) return h("p.about", "The start map colours the plane, so it needs a 2D scene.");
  const choices = Object.entries(COLORINGS).map(([name, label]) =>
    toggle(label, name === coloring, () => setColoring(name)),
  );
  return fragment(
    h(
      "p",
      "Each point of the stage is coloured by the run that starts there, with the current method and no perturbation. Click to move x⁰.",
    ),
    h("div.segments", { role: "group", "aria-label": "Colour by" }, choices),
    h(Fault, { error: answer?.error }),
    answer?.pixels && legend(answer, coloring),
    answer?.caveat && h("p.about", answer.caveat),
    (!answer || answer.isCoarse) && h("p.about.progress", answer ? "Refining…" : "Mapping…"),
  );
}
