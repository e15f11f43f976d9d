// Light or dark: the user's choice, or else the system's.

import { onChange, state, update } from "../state/store.mjs";

const KEY = "gbip.theme";

function stored(theme) {
  try {
    return theme ? localStorage.setItem(KEY, theme) : localStorage.getItem(KEY);
  } catch {
    return null; // the choice then lasts for this visit only
  }
}

function apply() {
  const root = document.documentElement;
  root.dataset.theme = state.theme;
  for (const [name, color] of Object.entries(state.looks.themes[state.theme])) {
    root.style.setProperty(`--${name}`, color);
  }
}

export function startTheme(looks) {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  onChange(["theme", "looks"], apply);
  update({ looks, theme: stored() in looks.themes ? stored() : system });
}

export function switchTheme() {
  update({ theme: state.theme === "dark" ? "light" : "dark" });
  stored(state.theme);
}
