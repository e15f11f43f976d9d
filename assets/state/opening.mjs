// Where scenes come from: the address, the autosave, the gallery and files.

import { newOrigin, ownWork, savedWorks } from "./autosave.mjs";
import { open } from "./editing.mjs";
import { endLesson, startLesson } from "./lesson.mjs";
import { ask } from "./server.mjs";
import { notify, state, update } from "./store.mjs";

/** Each `open…` resolves to whether it did; if not, it has said why. */
async function openAnswer({ scene, lesson, error, warnings }, origin, what) {
  if (lesson) return startLesson(lesson, origin.address);
  const fault = error ?? (await open(scene, origin));
  if (fault) notify(`${what} cannot be opened: ${fault.message}`);
  else endLesson();
  if (!fault) update({ tab: state.scene.variants ? "compare" : "run", study: "race" });
  if (!fault && warnings?.length) notify(warnings.slice(0, 3).join(" "));
  return !fault;
}

export async function openExample(name) {
  const answer = await ask(`examples/${encodeURIComponent(name)}`);
  return openAnswer(answer, newOrigin(`#example=${name}`), "The example");
}

export async function openLesson(name) {
  const answer = await ask(`lessons/${encodeURIComponent(name)}`);
  return openAnswer(answer, newOrigin(`#lesson=${name}`), "The lesson");
}

export function openWork({ key, scene }) {
  return openAnswer({ scene }, { key, isWork: true }, "Your saved work");
}

export function openEmpty() {
  const x0 = state.scene.x0.length === 3 ? [-3, -2, 2] : [-3, 2];
  return openAnswer({ scene: { sets: [], x0 } }, newOrigin(), "A new scene");
}

export async function openFile(file) {
  // One byte past what the server takes is enough for it to refuse.
  const answer = await ask("open", file.slice(0, state.fileLimit + 1));
  return openAnswer(answer, { ...newOrigin(), isWork: true }, file.name);
}

async function openAddress() {
  const address = location.hash;
  const [, kind, name] = address.match(/^#(example|lesson)=([\w-]+)$/) ?? [];
  if (kind) return (kind === "example" ? openExample : openLesson)(name);
  if (address.length < 2) return false;
  return openAnswer(await ask("link", address), newOrigin(address), "The link");
}

/** `given` is the scene that the server was started with. */
export async function openFirst(given, firstExample) {
  const work = ownWork() ?? (given ? null : savedWorks()[0]);
  const attempts = [
    openAddress,
    () => work && openWork(work),
    () => given && openAnswer({ scene: given }, newOrigin(), "The scene"),
    async () => openAnswer(await ask(`examples/${firstExample}`), newOrigin(), "The example"),
  ];
  for (const attempt of attempts) if (await attempt()) break;
  addEventListener("hashchange", openAddress);
}
