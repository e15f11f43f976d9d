// @ts-check
// What the browser keeps of a user's work, and the removing of it.

import { keyOf } from "../site/autosave.mjs";
import { dateText, keepAgain, shortTitle } from "../state/keeping.mjs";
import { useLab } from "../widgets/context.mjs";
import { fragment, h } from "../widgets/html.mjs";
import { Dialog } from "../widgets/popups.mjs";

/** @import { Store } from "../site/storage.mjs" */
/** @import { Lab } from "../state/lab.mjs" */
/**
 * @typedef {{ key: string, time: number }} Entry
 * @typedef {{ heading: string, store: Store<any>, titleOf(entry: any): unknown, open?: string | null }} Kind
 */

const ABOUT =
  "When the browser’s storage is full, the oldest scenes make room. Drafts and answers stay until you remove them.";

/** @param {Lab} lab @returns {Kind[]} */
const kindsOf = ({ stores, editor, author, lessons }) => [
  {
    heading: "Scenes",
    store: stores.works,
    titleOf: ({ scene }) => scene?.title,
    open: keyOf(editor.state.origin),
  },
  {
    heading: "Drafts of lessons",
    store: stores.drafts,
    titleOf: ({ draft }) => draft?.title,
    open: author.state.key,
  },
  {
    heading: "Answers to lessons",
    store: stores.progress,
    titleOf: ({ title }) => title,
    open: lessons.state.lesson?.key,
  },
];

/** @param {Entry} entry */
const sizeText = (entry) => `${Math.ceil(JSON.stringify(entry).length / 1000)}\u00a0kB`;

/** @param {{ kind: Kind, entry: Entry, onChange: () => void }} props */
function Row({ kind: { store, titleOf, open }, entry, onChange }) {
  const lab = useLab();
  const { key, time, ...content } = entry;
  const title = shortTitle(titleOf(entry));
  const isRemoved = !store.read(key);
  const remove = () => {
    store.remove(key);
    lab.stores.tab.remove(key);
    keepAgain(lab);
    onChange();
  };
  const putBack = () => {
    store.restore(key, content, time);
    onChange();
  };
  const [action, onClick] = isRemoved ? ["Put back", putBack] : ["Remove", remove];
  const facts = [dateText(time), sizeText(entry), store.isUnkept(key) && "lost when you leave"];
  return h(
    "div.spread.kept",
    h("p", h(isRemoved ? "s" : "span", title), " ", h("small", facts.filter(Boolean).join(" · "))),
    key === open
      ? h("small", "open now")
      : h("button.small", { onClick, "aria-label": `${action} ${title}` }, action),
  );
}

export function EarlierWork() {
  const lab = useLab();
  // The rows stay while the dialog is open, so that a slip can be put back.
  const [groups] = React.useState(() =>
    kindsOf(lab).map((kind) => ({ kind, entries: kind.store.list() })),
  );
  const [, onChange] = React.useReducer((count) => count + 1, 0);
  const sections = groups
    .filter(({ entries }) => entries.length)
    .map(({ kind, entries }) =>
      fragment(h("h3", kind.heading), ...entries.map((entry) => h(Row, { kind, entry, onChange }))),
    );
  return h(Dialog, { title: "Remove earlier work" }, h("p.about", ABOUT), ...sections);
}
