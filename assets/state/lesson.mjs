// Walk through a lesson: predict, reveal, and a task that the server checks.

import { open, snapshot } from "./editing.mjs";
import { unfold } from "./player.mjs";
import { ask } from "./server.mjs";
import { notify, onChange, state, update } from "./store.mjs";

const change = (patch) => update({ lesson: { ...state.lesson, ...patch } });
const lessonPage = () => state.lesson?.pages[state.lesson.at];

export async function startLesson(lesson, address) {
  const before = state.lesson?.before ?? (state.scene && snapshot());
  await turnTo(0, { ...lesson, address, before });
  return true;
}

export async function turnTo(at, lesson = state.lesson) {
  const { scene, predict, locked } = lesson.pages[at];
  const origin = { address: lesson.address };
  update({ veiled: true });
  const error = await open({ ...scene, view: { ...scene.view, locked } }, origin);
  if (error) notify(error.message);
  const fresh = { ...lesson, at, origin, answer: null, verdict: null };
  update({ lesson: fresh, veiled: Boolean(predict), guess: null, tab: "run" });
  check();
}

/** `answer` is a choice's number, or a point of the stage. */
export function predict(answer) {
  const { target } = lessonPage().predict;
  change({ answer });
  update({ veiled: false, guess: target && Array.isArray(answer) ? answer : null });
  unfold(state.k);
}

export const awaitsClick = () => state.veiled && Boolean(lessonPage()?.predict?.target);
export const endLesson = () => update({ lesson: null, veiled: false, guess: null });

/** Go back to what was open before. */
export async function leaveLesson() {
  const { before } = state.lesson;
  endLesson();
  const { scene, view, origin } = before ?? { ...snapshot(), origin: { address: "" } };
  await open({ ...scene, view: before ? view : { ...view, locked: [] } }, origin);
}

async function check() {
  const { scene } = state;
  const page = lessonPage();
  if (!page?.task || state.editing) return;
  const verdict = await ask("task", { task: page.task, given: page.scene, scene });
  if (scene === state.scene && page === lessonPage() && !verdict.error) change({ verdict });
}

onChange(["scene", "editing"], () => state.origin === state.lesson?.origin && check());
