// @ts-check
// The examples in their groups, each with a thumbnail that is painted from its scene.

import { Camera, NO_FRAME } from "../stage/camera.mjs";
import { paintCanvas } from "../stage/canvas.mjs";
import { Look } from "../stage/look.mjs";
import { miniature } from "../stage/miniature.mjs";
import { bestBackdrop } from "../stage/shapes.mjs";
import { lookUp, openAddress } from "../state/opening.mjs";
import { NOT_YET } from "../state/part.mjs";
import { splitView } from "../state/selectors.mjs";
import { useLab } from "../widgets/context.mjs";
import { h } from "../widgets/html.mjs";
import { Dialog } from "../widgets/popups.mjs";

/** @import { Lab } from "../state/lab.mjs" */
/** @import { Drawn, Entry } from "../wire.d.ts" */

const [WIDTH, HEIGHT] = [240, 150];
/** The examples never change, so all labs may use one's pictures. @type {Record<string, Drawn>} */
const answers = {};

/** @param {Lab} lab @param {HTMLCanvasElement} canvas @param {Drawn} drawn */
function paintThumbnail(lab, canvas, { scene, picture, race, view: whole }) {
  const { view, frame } = splitView(whole, picture);
  const camera = new Camera(picture.stage ? frame : NO_FRAME, WIDTH, HEIGHT);
  const look = new Look(lab.setup.looks, lab.layout.state.theme, 0.55);
  const layers = view.layers.filter((layer) => layer !== "bound");
  const sight = { scene, picture, race, camera, look, k: whole.step, view: { layers } };
  paintCanvas(canvas, miniature(sight, bestBackdrop(picture.stage, camera)), camera, 2);
}

/** @param {Lab} lab @param {string} address */
async function drawThumbnail(lab, address) {
  const found = await lookUp(lab, address);
  if (found.error) return found;
  const { scene } = /** @type {import("../wire.d.ts").OpenedScene} */ (found);
  const request = { scene, aspect: WIDTH / HEIGHT, race: Boolean(scene?.variants) };
  return lab.server.ask("draw", { ...request, purpose: "drag" });
}

/**
 * One at a time, and once, so that a class opening the gallery is no burden.
 * @param {Lab} lab @param {HTMLElement} list
 */
async function paintThumbnails(lab, list) {
  for (const canvas of list.querySelectorAll("canvas")) {
    const { address = "" } = canvas.dataset;
    if (!answers[address]) {
      const answer = await drawThumbnail(lab, address);
      if (!answer.error) answers[address] = answer;
    }
    if (!canvas.isConnected) return;
    if (answers[address]) paintThumbnail(lab, canvas, answers[address]);
  }
}

export function Gallery() {
  const lab = useLab();
  const list = React.useRef(/** @type {HTMLElement} */ (NOT_YET));
  React.useEffect(() => void paintThumbnails(lab, list.current), []);
  /** @param {Entry} example */
  const card = ({ address, title }) => {
    const onClick = () => {
      list.current.closest("dialog")?.close();
      openAddress(lab, address);
    };
    const size = { width: WIDTH, height: HEIGHT };
    const thumbnail = h("canvas", { ...size, "data-address": address, "aria-hidden": true });
    return h("button.example", { key: address, onClick }, thumbnail, title);
  };
  const groups = lab.setup.gallery.map(({ title, examples }) =>
    h(
      "div",
      { key: title, role: "group", "aria-label": title },
      h("h3", title),
      h("div.examples", examples.map(card)),
    ),
  );
  return h(
    Dialog,
    { title: "Examples", className: "gallery" },
    h("div.topics", { ref: list }, groups),
  );
}
