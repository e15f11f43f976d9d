// The right-hand tabs.

import { isHidden, update, useStore } from "../state/store.mjs";
import { h } from "../widgets/html.mjs";
import { Compare } from "./compare.mjs";
import { ThisRun } from "./run.mjs";
import { Table } from "./table.mjs";

const TABS = { run: ["This run", ThisRun], compare: ["Compare", Compare], table: ["Table", Table] };

export function Results() {
  const { tab, veiled } = useStore("tab", "veiled", "view");
  if (veiled || isHidden("results")) return null;
  const button = ([name, [label]]) =>
    h(
      "button",
      {
        key: name,
        role: "tab",
        "aria-selected": name === tab,
        onClick: () => update({ tab: name }),
      },
      label,
    );
  return h(
    "div.results",
    h("div", { role: "tablist", "aria-label": "Results" }, Object.entries(TABS).map(button)),
    h("div", { role: "tabpanel", "aria-label": TABS[tab][0] }, h(TABS[tab][1])),
  );
}
