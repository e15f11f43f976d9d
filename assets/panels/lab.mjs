// The frame of the page: it opens the first scene, and holds the notices.

import { openFile, openFirst } from "../state/opening.mjs";
import { publish } from "../state/public.mjs";
import { isHidden, update, useStore } from "../state/store.mjs";
import { h, iconButton } from "../widgets/html.mjs";
import { Tooltip } from "../widgets/popups.mjs";
import { startTheme } from "../widgets/theme.mjs";

const NOTICE_MS = 12_000;

function Notices() {
  const { notice, offline, waiting } = useStore("notice", "offline", "waiting");
  const dismiss = () => update({ notice: null });
  React.useEffect(() => {
    const timer = notice && setTimeout(() => update({ notice: null }), NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  const away =
    "The server is unreachable. The run still plays, and your edits wait until it is back.";
  return h(
    "div.notices",
    { role: "status" },
    offline ? h("p", away) : waiting && h("p", "Working…"),
    notice &&
      h(
        "p",
        notice.text[0].toUpperCase() + notice.text.slice(1),
        iconButton("×", "Dismiss", { onClick: dismiss }),
      ),
  );
}

function dropFile(event) {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  openFile(file);
}

export function Lab({ looks, fileLimit, opening, firstExample, children }) {
  const { presenting, view, lesson } = useStore("presenting", "view", "lesson");
  React.useLayoutEffect(() => {
    update({ fileLimit });
    startTheme(looks);
    openFirst(opening, firstExample).then(publish);
  }, []);
  const classes = [
    presenting && "alone presenting",
    view && isHidden("results") && !lesson && "no-results",
  ];
  return h(
    "div.lab",
    {
      className: classes.filter(Boolean).join(" "),
      onDrop: dropFile,
      onDragOver: (event) => event.preventDefault(),
    },
    children,
    h(Notices),
    h(Tooltip),
  );
}
