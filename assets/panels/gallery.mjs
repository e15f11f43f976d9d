// @ts-check
// The examples, each with a thumbnail that is painted from its scene.

import { Camera } from "../stage/camera.mjs";
import { paintCanvas } from "../stage/canvas.mjs";
import { Look } from "../stage/look.mjs";
import { everything } from "../stage/paint.mjs";
import { openExample } from "../state/opening.mjs";
import { splitView } from "../state/reading.mjs";
import { useLab } from "../widgets/context.mjs";
import { h } from "../widgets/html.mjs";
import { Dialog } from "../widgets/popups.mjs";

/** @import { Lab } from "../state/lab.mjs" */
/** @import { Reply } from "../state/server.mjs" */
/** @import { Drawn, Scene } from "../wire.d.ts" */

const [WIDTH, HEIGHT] = [240, 150];
/** The examples never change, so all labs may use one's pictures. @type {Record<string, Reply<Drawn>>} */
const answers = {};

/** @param {Lab} lab @param {HTMLCanvasElement} canvas @param {Drawn} drawn */
function paintThumbnail(lab, canvas, { scene, picture, race, view: whole }) {
  const { view, frame, k } = splitView(whole, picture);
  const camera = new Camera(frame, WIDTH, HEIGHT);
  const layers = view.layers.filter((layer) => !["lens", "grid", "bound"].includes(layer));
  const look = new Look(lab.setup.looks, lab.layout.state.theme, 0.55);
  const sight = {
    scene,
    picture,
    race,
    camera,
    look,
    k,
    phase: Infinity,
    covered: [],
    view: { ...view, layers },
  };
  paintCanvas(
    canvas,
    everything(sight).filter((item) => !item.runs && !item.isLeash),
    camera,
    2,
  );
}

export function Gallery() {
  const lab = useLab();
  const [examples, setExamples] = React.useState(/** @type {[string, Scene][]} */ ([]));
  const list = React.useRef(/** @type {HTMLElement | null} */ (null));
  React.useEffect(() => {
    lab.server
      .ask("examples")
      .then((got) => got.error || setExamples(Object.entries(got.examples)));
  }, []);
  // One at a time, and once, so that a class opening the gallery is no burden.
  React.useEffect(() => {
    (async () => {
      for (const [i, [name, scene]] of examples.entries()) {
        const request = { scene, aspect: WIDTH / HEIGHT, race: Boolean(scene.variants) };
        answers[name] ??= await lab.server.ask("draw", { ...request, purpose: "drag" });
        const [answer, canvas] = [answers[name], list.current?.querySelectorAll("canvas")[i]];
        if (!canvas) return;
        if (!answer.error) paintThumbnail(lab, canvas, answer);
      }
    })();
  }, [examples]);
  const cards = examples.map(([name, { title }]) => {
    const onClick = () => {
      list.current?.closest("dialog")?.close();
      openExample(lab, name);
    };
    const thumbnail = h("canvas", { width: WIDTH, height: HEIGHT, "aria-hidden": true });
    return h("button.example", { key: name, onClick }, thumbnail, title);
  });
  return h(
    Dialog,
    { title: "Examples", className: "gallery" },
    h("div.examples", { ref: list }, cards),
  );
}
