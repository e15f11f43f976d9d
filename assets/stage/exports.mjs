// Downloads: the stage as a picture or a video, and the files that the server writes.

import { goTo, togglePlay } from "../state/player.mjs";
import { sceneWithView } from "../state/reading.mjs";
import { ask } from "../state/server.mjs";
import { notify, state } from "../state/store.mjs";
import { paintCanvas } from "./canvas.mjs";
import { action, everything } from "./paint.mjs";
import { surface } from "./surface.mjs";
import { svgText } from "./svg.mjs";

const VIDEO_TYPES = ["video/mp4;codecs=avc1", "video/webm;codecs=vp9", "video/webm", "video/mp4"];
const LONGEST_VIDEO_MS = 60_000;

function download(content, type, extension) {
  const name = (state.scene.title ?? "").replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const link = document.createElement("a");
  link.download = `${name.slice(0, 60).toLowerCase() || "gbip"}.${extension}`;
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function exportFile(kind, extension) {
  const { text, type, error } = await ask(`export/${kind}`, sceneWithView());
  if (error) notify(error.message);
  else download(text, type, extension);
}

/** The scene is the page's own, so it can be saved even while the server is away. */
export function saveScene() {
  const lines = Object.entries(sceneWithView()).map(([name, value]) => {
    const isList = Array.isArray(value) && value.some((item) => typeof item === "object");
    const items = isList && value.map((item) => `    ${JSON.stringify(item)}`).join(",\n");
    return `  "${name}": ${isList ? `[\n${items}\n  ]` : JSON.stringify(value)}`;
  });
  download(`{\n${lines.join(",\n")}\n}\n`, "application/json", "json");
}

export function exportPng() {
  const [canvas, sight] = [document.createElement("canvas"), surface.sight()];
  paintCanvas(canvas, everything(sight), sight.camera, 2);
  canvas.toBlob((blob) => download(blob, blob.type, "png"));
}

export function exportSvg() {
  const sight = surface.sight();
  const text = svgText(everything(sight), sight.camera, state.scene.title ?? "GBIP Lab");
  download(text, "image/svg+xml", "svg");
}

/** Play from this step and film the stage, until the run ends or the user pauses. */
export function exportVideo() {
  const mimeType = VIDEO_TYPES.find((type) => window.MediaRecorder?.isTypeSupported(type));
  if (!mimeType) return notify("This browser cannot record video. The HTML export plays the run.");
  const canvas = document.createElement("canvas");
  const { width, height } = surface.sight().camera;
  const size = { width: 4 * Math.floor(width / 4), height: 4 * Math.floor(height / 4) }; // for encoders
  const film = () => {
    const sight = surface.sight();
    paintCanvas(canvas, [...surface.still.items, ...action(sight, surface.still).items], size, 1.5);
  };
  goTo(state.k);
  togglePlay();
  film();
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType, videoBitsPerSecond: 5e6 });
  recorder.ondataavailable = ({ data }) => {
    download(data, data.type, mimeType.includes("mp4") ? "mp4" : "webm");
    notify("The video is saved.");
  };
  const started = performance.now();
  const camera = setInterval(() => {
    const elapsed = performance.now() - started;
    if (surface.isShown) film();
    if ((state.playing || elapsed < 1000) && elapsed < LONGEST_VIDEO_MS) return;
    clearInterval(camera);
    recorder.stop();
  }, 1000 / 30);
  recorder.start();
  notify("Recording, for a minute at most. Press Pause to finish and save the video.");
}
