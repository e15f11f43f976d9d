// @ts-check
// Handing in a lesson, and the lecturer's table of what was handed in.

import { linkEnding, linkStart } from "../site/address.mjs";
import { download } from "../site/exports.mjs";
import { newOrigin, openFound } from "../state/opening.mjs";
import { useLab, usePart, useSite } from "../widgets/context.mjs";
import { chooseFiles, LinkBox } from "../widgets/files.mjs";
import { fragment, h } from "../widgets/html.mjs";
import { Fault } from "../widgets/inputs.mjs";
import { Dialog } from "../widgets/popups.mjs";
import { Writing } from "../widgets/text-box.mjs";

/** @import { Reply } from "../state/server.mjs" */
/** @import { HandedIn, Mark, Marked } from "../wire.d.ts" */

/** @param {Mark} mark */
const tone = ({ isRight }) => isRight !== null && (isRight ? "mark right" : "mark wrong");

export function HandIn() {
  const site = useSite();
  const { lessons, server } = site.lab;
  const { lesson, progress } = usePart("lessons", "lesson", "progress");
  const [answer, setAnswer] = React.useState(/** @type {Reply<HandedIn> | null} */ (null));
  const student = progress.student.trim();
  React.useEffect(() => {
    if (!lesson) return;
    const asking = new AbortController();
    const work = lesson.pages.map((_, i) => {
      const { prediction, scene } = progress.pages[i] ?? {};
      return { answer: prediction?.answer, scene };
    });
    const body = { student, lesson: lesson.file, work };
    const timer = setTimeout(
      () => server.ask("homework", body, asking.signal).then(setAnswer),
      200,
    );
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [lesson, progress]);
  const handed = answer?.error ? null : answer;
  const signed = student && handed?.marked.student.trim() === student ? handed : null;
  const rows = handed?.marked.marks.map((mark) =>
    h(
      "tr",
      { key: mark.head },
      h("th", { scope: "row" }, mark.head),
      h("td", { className: tone(mark) }, mark.text),
    ),
  );
  const save = () =>
    signed && download(`${student} ${lesson?.title}`, signed.file, "application/json", "json");
  return h(
    Dialog,
    { title: "Hand in" },
    h(
      "label.field",
      h("span.name", "Your name"),
      h(Writing, { label: "Your name", text: progress.student, write: (n) => lessons.sign(n) }),
    ),
    h(Fault, { error: answer?.error }),
    h("table.marks", h("tbody", rows)),
    h(
      "p",
      student
        ? "Send the file or the link to your lecturer. Each holds your answers and your scenes; nothing is stored on the server."
        : "Give your name to get the file and the link.",
    ),
    h("div.field", h("button.outlined", { disabled: !signed, onClick: save }, "Save as a file")),
    h(LinkBox, { link: signed ? linkStart(site) + signed.address + linkEnding(site) : "" }),
  );
}

/** The work on one edition of one lesson. @param {{ rows: Marked[] }} props */
function Sheet({ rows }) {
  const lab = useLab();
  const [{ title, edition, marks }] = rows;
  const heads = ["Student", ...marks.map(({ head }) => head)];
  const saveSheet = async () => {
    const cells = rows.map((row) => [row.student, ...row.marks.map(({ text }) => text)]);
    const answer = await lab.server.ask("sheet", { rows: [heads, ...cells] });
    if (answer.error) lab.notices.say(answer.error.message);
    else download(`${title} marks`, answer.text, answer.type, "csv");
  };
  /** @param {Mark} mark */
  const cell = (mark) => {
    const onClick = () => {
      lab.layout.show({ dialog: null });
      openFound(lab, { scene: mark.scene }, newOrigin(), "The scene");
    };
    const opener = mark.scene && fragment(" ", h("button.link", { onClick }, "scene"));
    return h("td", h("span", { className: tone(mark) }, mark.text), opener);
  };
  const lines = rows.map(({ student, marks }, i) =>
    h("tr", { key: i }, h("th", { scope: "row" }, student), ...marks.map(cell)),
  );
  return fragment(
    h(
      "div.spread",
      h("p", h("b", title), " ", h("small", `${edition} · ${rows.length} handed in`)),
      h("button.small", { onClick: saveSheet }, "Save as CSV"),
    ),
    h(
      "div.sideways",
      { tabIndex: 0 },
      h(
        "table.marks",
        h("thead", h("tr", {}, ...heads.map((head) => h("th", { scope: "col" }, head)))),
        h("tbody", lines),
      ),
    ),
  );
}

export function Gradebook() {
  const { gradebook } = useLab();
  const { rows, faults, waiting } = usePart("gradebook", "rows", "faults", "waiting");
  const [pasted, setPasted] = React.useState("");
  const links = pasted.match(/#work\d+\.\S*/g) ?? [];
  const addLinks = () => {
    gradebook.open(links);
    setPasted("");
  };
  /** @param {Marked} row */
  const lessonOf = ({ title, edition }) => `${title} ${edition}`;
  const sheets = [...new Set(rows.map(lessonOf))].map((key) =>
    h(Sheet, { key, rows: rows.filter((row) => lessonOf(row) === key) }),
  );
  return h(
    Dialog,
    { title: "Mark homework", className: "gradebook" },
    h(
      "p",
      "Open what your students handed in. Every prediction is marked again, and every task is checked from its scene. Work on a changed lesson gets a table of its own.",
    ),
    h(
      "div.field",
      h("button.primary", { onClick: () => chooseFiles((f) => gradebook.open(f)) }, "Open files…"),
      h("textarea", {
        rows: 1,
        value: pasted,
        placeholder: "or paste links",
        "aria-label": "Links that were handed in",
        onChange: ({ target }) => setPasted(target.value),
      }),
      h("button.small", { disabled: !links.length, onClick: addLinks }, "Add the links"),
      h("button.small", { disabled: !rows.length, onClick: () => gradebook.clear() }, "Clear"),
    ),
    waiting > 0 && h("p.about.progress", `Marking; ${waiting} to go…`),
    ...faults.map((fault) => h("p.fault", { role: "alert" }, fault)),
    sheets,
  );
}
