// @ts-check
// Keep edited scenes in the browser, each under its own key, so opening one never replaces another.

/** @import { Origin } from "../state/editing.mjs" */
/** @import { Scene } from "../wire.d.ts" */
/** @import { Site } from "./site.mjs" */

const KEPT = 30;
const DELAY_MS = 400;

/** A guest's work is kept apart from the page's and from any other guest's. @param {Site} site */
export const prefixOf = ({ ownsPage, root }) =>
  ownsPage ? "gbip.work." : `gbip.guest.${JSON.stringify([location.pathname, root.id])}.`;

/**
 * The newest first.
 * @param {Site} site
 * @returns {{ key: string, time: number, scene: Scene }[]}
 */
export function savedWorks(site) {
  const prefix = prefixOf(site);
  /** @param {string} name */
  const parsed = (name) => {
    try {
      const { time, scene } = JSON.parse(localStorage[name]);
      return scene ? [{ key: name.slice(prefix.length), time, scene }] : [];
    } catch {
      return [];
    }
  };
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(prefix));
    return names.flatMap(parsed).sort((a, b) => b.time - a.time);
  } catch {
    return []; // the browser allows no storage
  }
}

/**
 * @param {Site} site
 * @param {(origin: Origin, isWork: boolean) => void} onChange
 */
export function startAutosave(site, onChange) {
  const { lab } = site;
  const { editor, viewing, framing, player } = lab;
  const prefix = prefixOf(site);
  /** Each origin's scene as it opened, or null once it is edited. @type {WeakMap<Origin, Scene | null>} */
  const opened = new WeakMap();
  /** @type {{ key: string, scene: Scene } | null} */
  let pending = null;
  let [timer, hasWarned] = [0, false];

  function flush() {
    clearTimeout(timer);
    if (!pending) return;
    const { key, scene } = pending;
    pending = null;
    try {
      for (const old of savedWorks(site).slice(KEPT)) localStorage.removeItem(prefix + old.key);
      localStorage.setItem(prefix + key, JSON.stringify({ time: Date.now(), scene }));
    } catch {
      if (!hasWarned) lab.notices.say("This browser cannot keep your work. Use File, Save scene.");
      hasWarned = true;
    }
  }

  function note() {
    if (!lab.isDrawn) return;
    const { origin } = editor.state;
    if (!opened.has(origin)) opened.set(origin, origin.isWork ? null : lab.scene);
    if (opened.get(origin) !== lab.scene) opened.set(origin, null);
    const key = !opened.get(origin) && origin.key;
    if (pending?.key !== key) flush();
    onChange(origin, Boolean(key));
    if (!key) return;
    pending = { key, scene: lab.sceneWithView };
    clearTimeout(timer);
    timer = setTimeout(flush, DELAY_MS);
  }

  lab.changes.watch(
    () => [editor.state.origin, lab.scene, viewing.state, framing.state.frame, player.state.k],
    note,
  );
  site.on(window, "pagehide", flush);
  site.on(document, "visibilitychange", flush);
}
