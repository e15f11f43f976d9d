// @ts-check
// Keep edited scenes, each under its own key. When two tabs edit one, the second save takes a new key.

import { newKey } from "../state/opening.mjs";

/** @import { Origin } from "../state/editing.mjs" */
/** @import { Scene } from "../wire.d.ts" */
/**
 * @typedef {object} Keeping
 * @property {string} key
 * @property {string | null} opened The scene, until it is edited.
 * @property {string | undefined} saved What this tab last read or wrote under the key.
 * @property {number} [time]
 */

const DELAY_MS = 400;
/** @type {WeakMap<Origin, Keeping>} */
const keepings = new WeakMap();

/** @param {Scene} scene */
const bare = (scene) => JSON.stringify({ ...scene, view: undefined });

/** The key that a scene is saved under, if it is. @param {Origin} origin */
export function keyOf(origin) {
  const keeping = keepings.get(origin);
  return keeping?.opened === null ? keeping.key : "";
}

/** @param {import("./site.mjs").Site} site @param {() => void} onChange */
export function startAutosave(site, onChange) {
  const { lab } = site;
  const { editor, viewing, framing, player, layout } = lab;
  const { works, tab } = lab.stores;
  /** @type {{ origin: Origin, keeping: Keeping, scene: Scene } | null} */
  let pending = null;
  let timer = 0;

  /** @param {Keeping} keeping */
  function isTaken({ key, saved }) {
    const held = works.read(key);
    return held?.scene && bare(held.scene) !== saved;
  }

  function flush(time = Date.now()) {
    clearTimeout(timer);
    if (!pending) return;
    const { origin, keeping, scene } = pending;
    pending = null;
    if (isTaken(keeping)) keeping.key = newKey();
    const { key } = keeping;
    if (works.write(key, { scene }, time)) Object.assign(keeping, { time, saved: bare(scene) });
    else lab.notices.sayOnce("This browser cannot keep your work. Use File, Save scene.");
    if (origin.key && !tab.write(origin.key, { key, scene })) tab.remove(origin.key);
  }

  function note() {
    if (!lab.isDrawn) return;
    const { origin } = editor.state;
    const keeping = keepings.get(origin) ?? {
      key: origin.key ?? "",
      opened: origin.isWork ? null : bare(lab.scene),
      saved: origin.saved && bare(origin.saved),
    };
    keepings.set(origin, keeping);
    if (keeping.opened && keeping.opened !== bare(lab.scene)) keeping.opened = null;
    if (pending?.origin !== origin) flush();
    onChange();
    if (!keyOf(origin)) return;
    pending = { origin, keeping, scene: lab.sceneWithView };
    clearTimeout(timer);
    timer = setTimeout(() => flush(), DELAY_MS);
  }

  site.watch(
    () => [
      editor.state.origin,
      lab.scene,
      viewing.state,
      framing.state.frame,
      JSON.stringify(player.view),
      layout.state,
    ],
    note,
  );
  site.on(window, "storage", () => {
    const keeping = keepings.get(editor.state.origin);
    if (!keeping || !keyOf(editor.state.origin) || !isTaken(keeping)) return;
    note();
    flush(keeping.time); // the other tab's work stays the newest
  });
  site.on(site.root, "leave", () => flush());
  site.on(window, "pagehide", () => flush());
  site.on(document, "visibilitychange", () => flush());
}
