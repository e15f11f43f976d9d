// Keep edited scenes in the browser, each under its own key, so opening one never replaces another.

import { sceneWithView } from "./reading.mjs";
import { notify, onChange, state } from "./store.mjs";

const PREFIX = "gbip.work.";
const KEPT = 30;
const DELAY_MS = 400;

/** `address` reopens a scene that has not been edited. A scene with no `key` is never saved. */
export function newOrigin(address = "") {
  return { key: `${PREFIX}${Date.now()}.${Math.random().toString(36).slice(2, 8)}`, address };
}

function parsed(key) {
  try {
    const { time, scene } = JSON.parse(localStorage.getItem(key));
    return scene ? [{ key, time, scene }] : [];
  } catch {
    return [];
  }
}

/** The saved works, the newest first. */
export function savedWorks() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap(parsed).sort((a, b) => b.time - a.time);
  } catch {
    return []; // the browser allows no storage
  }
}

/** The work that this tab showed before a reload. */
export const ownWork = () => savedWorks().find(({ key }) => key === history.state?.key);

let timer = null;
let pending = null;
let warned = false;

function flush() {
  clearTimeout(timer);
  if (!pending) return;
  const { key, scene } = pending;
  pending = null;
  try {
    for (const old of savedWorks().slice(KEPT)) localStorage.removeItem(old.key);
    localStorage.setItem(key, JSON.stringify({ time: Date.now(), scene }));
  } catch {
    if (!warned) notify("This browser cannot keep your work. Use File, Save scene.");
    warned = true;
  }
}

function note() {
  const { origin, scene } = state;
  if (!origin) return;
  origin.opened ??= scene;
  origin.isWork ||= Boolean(origin.key) && scene !== origin.opened;
  if (pending?.key !== origin.key) flush();
  const address = origin.isWork ? "" : origin.address;
  const key = origin.isWork ? origin.key : null;
  if (location.hash !== address || history.state?.key !== key) {
    history.replaceState({ key }, "", location.pathname + location.search + address);
  }
  if (!origin.isWork) return;
  pending = { key, scene: sceneWithView() };
  clearTimeout(timer);
  timer = setTimeout(flush, DELAY_MS);
}

onChange(["origin", "scene", "view", "frame", "k"], note);
addEventListener("pagehide", flush);
document.addEventListener("visibilitychange", flush);
