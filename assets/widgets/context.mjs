// @ts-check
// How a panel reaches the lab that it is in.

import { Look } from "../stage/look.mjs";
import { NOT_YET } from "../state/part.mjs";

/** @import { Lab } from "../state/lab.mjs" */
/** @typedef {{ [Name in keyof Lab]: Lab[Name] extends { state: object } ? Name : never }[keyof Lab]} PartName */

const WHILE_DRAGGING_MS = 250;

export const SiteContext = React.createContext(
  /** @type {import("../site/site.mjs").Site} */ (NOT_YET),
);
export const useSite = () => React.useContext(SiteContext);
export const useLab = () => useSite().lab;

/** @type {WeakMap<Lab, (render: () => void) => () => void>} */
const subscribers = new WeakMap();

/** During a drag the stage comes first, and the panels keep up a few times a second. @param {Lab} lab */
function subscriberOf(lab) {
  /** @type {Set<() => void>} */
  const panels = new Set();
  let timer = 0;
  const renderAll = () => {
    clearTimeout(timer);
    timer = 0;
    for (const render of [...panels]) render();
  };
  lab.changes.subscribe(() => {
    if (lab.editor.state.editing) timer ||= setTimeout(renderAll, WHILE_DRAGGING_MS);
    else renderAll();
  });
  /** @param {() => void} render */
  const subscribe = (render) => {
    panels.add(render);
    return () => void panels.delete(render);
  };
  subscribers.set(lab, subscribe);
  return subscribe;
}

/**
 * A value of the lab, with a new render whenever it changes.
 * @template Value
 * @param {(lab: Lab) => Value} read
 */
export function useDerived(read) {
  const lab = useLab();
  return React.useSyncExternalStore(subscribers.get(lab) ?? subscriberOf(lab), () => read(lab));
}

/**
 * Some fields of a part, with a new render whenever one of them changes.
 * @template {PartName} Name
 * @template {keyof Lab[Name]["state"]} Key
 * @param {Name} name
 * @param {Key[]} keys
 * @returns {Pick<Lab[Name]["state"], Key>}
 */
export function usePart(name, ...keys) {
  for (const key of keys) useDerived((lab) => /** @type {any} */ (lab[name].state)[key]);
  return /** @type {any} */ (useLab()[name].state);
}

/** The stage's colours and lines, in the current theme. */
export const useLook = () => new Look(useLab().setup.looks, usePart("layout", "theme").theme);
