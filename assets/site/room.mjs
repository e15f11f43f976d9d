// @ts-check
// Make room in a storage that is full. Only autosaved scenes give way, be they any lab's on this site.

/** @typedef {{ scene: import("../wire.d.ts").Scene, time: number }} Autosave */

const AUTOSAVE = /^gbip\.(guest\.\[.*\]\.)?(work|tab)\.[^"]*$/;

/** Whether it fitted. @param {Storage} storage @param {string} name @param {string} text */
function put(storage, name, text) {
  try {
    storage.setItem(name, text);
    return true;
  } catch {
    return false;
  }
}

/** The oldest first. @param {Storage} storage */
function autosavesIn(storage) {
  const found = [];
  for (const name of Object.keys(storage).filter((name) => AUTOSAVE.test(name))) {
    const text = storage.getItem(name) ?? "";
    try {
      /** @type {Autosave} */
      const { scene, time } = JSON.parse(text);
      if (scene && time) found.push({ name, text, scene, time });
    } catch {} // then the lab did not write it
  }
  return found.sort((a, b) => a.time - b.time);
}

/**
 * Store a text, at the cost of the oldest autosaves if need be. None goes in vain.
 * @param {Storage} storage @param {string} name @param {string} text
 * @returns {{ isKept: boolean, dropped: Autosave[] }}
 */
export function putMakingRoom(storage, name, text) {
  if (put(storage, name, text)) return { isKept: true, dropped: [] };
  const taken = [];
  let isKept = false;
  for (const old of autosavesIn(storage).filter((old) => old.name !== name)) {
    storage.removeItem(old.name);
    taken.unshift(old);
    isKept = put(storage, name, text);
    if (isKept) break;
  }
  const dropped = [];
  for (const old of taken) if (!put(storage, old.name, old.text)) dropped.push(old);
  return { isKept, dropped };
}
