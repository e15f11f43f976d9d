// The page's one piece of shared state. Values are replaced, never changed in place.

export const state = {
  scene: null, // the document, without its view
  picture: null, // the server's drawing of its run
  forms: null,
  race: null,
  map: null,
  view: null, // layers, follow, graph, hidden, locked
  frame: null, // center, size, azimuth, elevation
  aspect: 1.4,
  k: 0,
  phase: Infinity, // how far step k has unfolded, in stages
  stage: null, // the stage that is unfolding
  playing: false,
  speed: 1,
  byStage: false,
  tool: null,
  selected: null,
  gathered: [], // sets that the manual control will use together
  pointed: null, // the iterate under the pointer in a chart or the table
  editing: false, // a drag or typing is under way
  drag: null, // the newest edit of a drag on the stage
  drawn: null, // the edit of that drag which the picture shows
  tab: "run",
  study: "race",
  lesson: null,
  veiled: false, // a lesson hides the run until the student has predicted it
  guess: null,
  origin: null, // where the scene came from, for the autosave
  canUndo: false,
  canRedo: false,
  dialog: null,
  notice: null,
  offline: false,
  waiting: false,
  presenting: false,
  theme: "light",
  looks: null,
  fileLimit: 0,
};

const listeners = new Set();

export function subscribe(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function update(patch) {
  const changed = Object.keys(patch).filter((key) => state[key] !== patch[key]);
  Object.assign(state, patch);
  if (changed.length) for (const listener of [...listeners]) listener(changed);
}

export function onChange(keys, listener) {
  return subscribe((changed) => keys.some((key) => changed.includes(key)) && listener());
}

const PANEL_DELAY_MS = 120;
const panels = new Set();
let panelTimer = null;

function renderPanels() {
  clearTimeout(panelTimer);
  panelTimer = null;
  for (const render of [...panels]) render();
}

// During a drag the stage comes first, and the panels keep up a few times a second.
subscribe(() => {
  if (state.editing) panelTimer ??= setTimeout(renderPanels, PANEL_DELAY_MS);
  else renderPanels();
});

function subscribePanel(render) {
  panels.add(render);
  return () => panels.delete(render);
}

/** In a React component: a value of the state, with a new render whenever it changes. */
export const useDerived = (read) => React.useSyncExternalStore(subscribePanel, read);

/** In a React component: the state, with a new render whenever one of `keys` changes. */
export function useStore(...keys) {
  for (const key of keys) useDerived(() => state[key]);
  return state;
}

export const notify = (text) => update({ notice: { text } });
export const isHidden = (part) => state.view.hidden.includes(part);
export const isLocked = (part) => isHidden(part) || state.view.locked.includes(part);
export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
