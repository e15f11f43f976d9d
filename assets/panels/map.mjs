// @ts-check
// The start map: this panel asks for it, and the stage paints it.

import { usePart, useSite } from "../widgets/context.mjs";
import { entriesOf, fragment, h, notes, toggle } from "../widgets/html.mjs";
import { Fault } from "../widgets/inputs.mjs";
import { useStudy } from "../widgets/study.mjs";

const COLORINGS = { steps: "Work needed", end: "Where it ends" };

/** @param {number[]} rgb @param {number} count */
function imageOf(rgb, count) {
  const canvas = Object.assign(document.createElement("canvas"), { width: count, height: count });
  const pixels = Uint8ClampedArray.from({ length: 4 * count * count }, (_, i) =>
    i % 4 === 3 ? 255 : rgb[i - (i >> 2)],
  );
  canvas.getContext("2d")?.putImageData(new ImageData(pixels, count), 0, 0);
  return canvas;
}

function useRequest() {
  const { surface } = useSite();
  const { scene, picture } = usePart("drawing", "scene", "picture");
  usePart("framing", "frame", "aspect");
  if (scene.x0.length !== 2 || picture.stage?.isGraph) return null;
  const { camera } = surface.sight();
  const corners = [camera.unproject([0, camera.height]), camera.unproject([camera.width, 0])];
  // The map does not depend on x⁰, so moving x⁰ keeps it.
  return { kind: /** @type {const} */ ("map"), corners, scene: { ...scene, x0: [0, 0] } };
}

/** @param {import("../wire.d.ts").StartMap} map */
function ramp({ scale, most }) {
  const background = `linear-gradient(to right, ${scale.map((rgb) => `rgb(${rgb})`)})`;
  return h("div.field", "0", h("span.ramp", { style: { background } }), `${most} steps`);
}

export function StartMap() {
  const { layout } = useSite().lab;
  const request = useRequest();
  const answer = useStudy(request);
  const map = answer?.error ? null : answer;
  const [coloring, setColoring] = React.useState(/** @type {keyof typeof COLORINGS} */ ("steps"));
  React.useEffect(() => {
    if (map) layout.show({ map: { ...map, image: imageOf(map.pixels[coloring], map.count) } });
  }, [map, coloring]);
  // A map stays through a pan or a zoom, but not through a change of the scene.
  React.useEffect(() => () => layout.show({ map: null }), [JSON.stringify(request?.scene)]);
  if (!request) return h("p.about", "The start map colours the plane, so it needs a 2D scene.");
  const choices = entriesOf(COLORINGS).map(([name, label]) =>
    toggle(label, name === coloring, () => setColoring(name)),
  );
  return fragment(
    h(
      "p",
      "Each point of the stage is coloured by the run that starts there, with the current method and no perturbation. Click to move x⁰.",
    ),
    h("div.segments", { role: "group", "aria-label": "Colour by" }, choices),
    h(Fault, { error: answer?.error }),
    map && coloring === "steps" && ramp(map),
    map && notes(map.notes[coloring]),
    (!answer || answer.isCoarse) && h("p.about.progress", answer ? "Refining…" : "Mapping…"),
  );
}
