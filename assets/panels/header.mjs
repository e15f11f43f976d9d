import { exportFile, exportPng, exportSvg, exportVideo, saveScene } from "../stage/exports.mjs";
import { present } from "../state/actions.mjs";
import { savedWorks } from "../state/autosave.mjs";
import { edit, redo, undo } from "../state/editing.mjs";
import { openEmpty, openFile, openLesson, openWork } from "../state/opening.mjs";
import { isLocked, notify, state, update, useStore } from "../state/store.mjs";
import { fieldsOf } from "../widgets/fields.mjs";
import { fragment, h, iconButton, toggle } from "../widgets/html.mjs";
import { Dialog, Menu } from "../widgets/popups.mjs";
import { switchTheme } from "../widgets/theme.mjs";
import { Gallery } from "./gallery.mjs";
import { Help } from "./help.mjs";
import { Share } from "./share.mjs";

function Naming() {
  const { scene } = useStore("scene");
  const field = (name, label, help) => ({
    kind: "text",
    path: [name],
    value: scene[name] ?? "",
    label,
    help,
  });
  const fields = [
    field("title", "Title", "It names the files that you save"),
    field("note", "Note", "A line shown on the stage"),
  ];
  return h(Dialog, { title: "Title and note" }, fieldsOf(fields));
}

const DIALOGS = { naming: Naming, gallery: Gallery, help: Help, share: Share };
const opener = (dialog) => () => update({ dialog });
const item = (label, onClick, disabled) => h("button", { key: label, onClick, disabled }, label);

function chooseFile() {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept: ".json,.txt",
  });
  input.onchange = () => input.files[0] && openFile(input.files[0]);
  input.click();
}

async function switchTo(dimension) {
  const { x0, sets } = state.scene;
  if (dimension === x0.length) return;
  update({ tool: null, view: { ...state.view, graph: null } });
  const isDone = await edit({ type: "dimension", dimension });
  // From nearly the front and well above, the plane that was just left is still recognisable.
  if (isDone && dimension === 3)
    update({ frame: { ...state.frame, azimuth: -105, elevation: 35 } });
  if (isDone && state.scene.sets.length < sets.length) {
    notify("A set that says nothing without z was left out. Undo brings it back.");
  }
}

function RecentWork() {
  const works = savedWorks().filter(({ key }) => key !== state.origin.key);
  const button = (work) => {
    const when = new Date(work.time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
    const title = String(work.scene.title ?? "Untitled").slice(0, 30);
    return h(
      "button",
      { key: work.key, onClick: () => openWork(work) },
      title,
      h("small", ` ${when}`),
    );
  };
  return works.length > 0 && fragment(h("h2", "Your earlier work"), works.map(button));
}

function FileItems() {
  const noStage = !state.picture.stage;
  return fragment(
    item("New scene", openEmpty),
    item("Open…", chooseFile),
    item("Save scene", saveScene),
    item("Title and note…", opener("naming")),
    h("h2", "Export"),
    item("PNG image", exportPng, noStage),
    item("SVG image", exportSvg, noStage),
    item("Video for slides", exportVideo, noStage),
    item("HTML page that works offline", () => exportFile("html", "html")),
    item("CSV table", () => exportFile("csv", "csv")),
    item("Python script", () => exportFile("script", "py")),
    h(RecentWork),
  );
}

export function Header({ lessons, parts }) {
  const { scene, canUndo, canRedo, dialog, theme } = useStore(
    "scene",
    "canUndo",
    "canRedo",
    "dialog",
    "theme",
    "view",
  );
  const dimension = (n) =>
    toggle(`${n}D`, scene.x0.length === n, () => switchTo(n), {
      disabled: isLocked("sets") && scene.x0.length !== n,
    });
  return h(
    "header",
    h("h1", "GBIP Lab"),
    item("Examples", opener("gallery")),
    h(
      Menu,
      { label: "Lessons" },
      lessons.map(({ name, title }, i) => item(`${i + 1}. ${title}`, () => openLesson(name))),
      item("Open your own…", chooseFile),
    ),
    h("div", { role: "group", "aria-label": "Dimension" }, [2, 3].map(dimension)),
    h("span.gap"),
    iconButton("↶", "Undo", { onClick: undo, disabled: !canUndo }),
    iconButton("↷", "Redo", { onClick: redo, disabled: !canRedo }),
    item("Share", opener("share")),
    h(Menu, { label: "File", side: "right" }, h(FileItems)),
    item("Present", () => present(true)),
    iconButton("◐", theme === "dark" ? "Light theme" : "Dark theme", { onClick: switchTheme }),
    iconButton("?", "Help and shortcuts", { onClick: opener("help") }),
    dialog && h(DIALOGS[dialog], { parts }),
  );
}
