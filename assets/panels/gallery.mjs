// The examples, each with a thumbnail that is painted from its scene.

import { Camera } from "../stage/camera.mjs";
import { paintCanvas } from "../stage/canvas.mjs";
import { Look } from "../stage/look.mjs";
import { everything } from "../stage/paint.mjs";
import { openExample } from "../state/opening.mjs";
import { splitView } from "../state/reading.mjs";
import { ask } from "../state/server.mjs";
import { state } from "../state/store.mjs";
import { h } from "../widgets/html.mjs";
import { closeDialog, Dialog } from "../widgets/popups.mjs";

const [WIDTH, HEIGHT] = [240, 150];
const answers = new Map();
let previous = Promise.resolve();

/** One at a time, and once, so that a class opening the gallery is no burden. */
function drawingOf(name, scene) {
  if (!answers.has(name)) {
    const body = { scene, aspect: WIDTH / HEIGHT, purpose: "drag", race: Boolean(scene.variants) };
    previous = previous.then(() => ask("draw", body));
    answers.set(name, previous);
  }
  return answers.get(name);
}

function paintThumbnail(canvas, { scene, picture, race, view: whole }) {
  const { view, frame, k } = splitView(whole, picture);
  const camera = new Camera(frame, WIDTH, HEIGHT);
  const layers = view.layers.filter((layer) => !["lens", "grid", "bound"].includes(layer));
  const look = new Look(state.looks, state.theme, 0.55);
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
    everything(sight).filter((item) => !item.runs),
    camera,
    2,
  );
}

function Example({ name, scene }) {
  const canvas = React.useRef();
  React.useEffect(() => {
    drawingOf(name, scene).then(
      (answer) => canvas.current && answer.picture && paintThumbnail(canvas.current, answer),
    );
  }, [name, scene]);
  const onClick = () => {
    closeDialog();
    openExample(name);
  };
  return h(
    "button.example",
    { onClick },
    h("canvas", { ref: canvas, width: WIDTH, height: HEIGHT, "aria-hidden": true }),
    scene.title,
  );
}

export function Gallery() {
  const [examples, setExamples] = React.useState({});
  React.useEffect(
    () => void ask("examples").then((answer) => setExamples(answer.examples ?? {})),
    [],
  );
  const cards = Object.entries(examples).map(([name, scene]) =>
    h(Example, { key: name, name, scene }),
  );
  return h(Dialog, { title: "Examples", className: "gallery" }, h("div.examples", cards));
}
