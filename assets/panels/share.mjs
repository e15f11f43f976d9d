// @ts-check

import { linkEnding } from "../site/address.mjs";
import { useSite } from "../widgets/context.mjs";
import { entriesOf, h, select } from "../widgets/html.mjs";
import { Fault } from "../widgets/inputs.mjs";
import { Dialog, Folding } from "../widgets/popups.mjs";

/** @import { Lockable } from "../state/viewing.mjs" */
/** @import { Fault as Error, Shared } from "../wire.d.ts" */
/** @typedef {{ hidden: Lockable[], locked: Lockable[] }} Limits */

const ACCESS = { free: "Free", locked: "Locked", hidden: "Hidden" };
const isLocal = () => /^(.*\.)?localhost$|^127\.|^\[::1\]$|^0\.0\.0\.0$/.test(location.hostname);

/** @param {[Lockable, string]} part @param {Limits} limits @param {(limits: Limits) => void} setLimits */
function accessRow([part, label], { hidden, locked }, setLimits) {
  const value = hidden.includes(part) ? "hidden" : locked.includes(part) ? "locked" : "free";
  /** @param {Lockable[]} list @param {boolean} isIn */
  const placed = (list, isIn) => [...list.filter((p) => p !== part), ...(isIn ? [part] : [])];
  const menu = select(
    value,
    entriesOf(ACCESS).filter(([kind]) => part !== "results" || kind !== "locked"),
    (kind) =>
      setLimits({
        hidden: placed(hidden, kind === "hidden"),
        locked: placed(locked, kind === "locked"),
      }),
  );
  return h("label.field", { key: part }, h("span.name", label), menu);
}

export function Share() {
  const site = useSite();
  const { lab } = site;
  const { hidden, locked } = lab.view;
  const [limits, setLimits] = React.useState({ hidden, locked });
  const [{ link = "", qr, error }, setAnswer] = React.useState(
    /** @type {Partial<Shared> & { error?: Error }} */ ({}),
  );
  const [isCopied, setCopied] = React.useState(false);
  const box = React.useRef(/** @type {HTMLInputElement | null} */ (null));
  React.useEffect(() => {
    const asking = new AbortController();
    const body = {
      scene: { ...lab.scene, view: { ...lab.view, ...limits } },
      address: location.origin + location.pathname + (site.ownsPage ? "" : location.search),
      ending: linkEnding(site),
    };
    setCopied(false);
    lab.server.ask("share", body, asking.signal).then(setAnswer);
    return () => asking.abort();
  }, [limits]);
  const copy = () => {
    box.current?.select();
    // The newer clipboard is missing on a plain http address, which is how a class is served.
    setCopied(document.execCommand("copy"));
  };
  return h(
    Dialog,
    { title: "Share", className: "share" },
    h(
      "p",
      "The link holds the whole scene, with this step and view. Nothing is stored on the server.",
    ),
    h(
      "div.field",
      h("input", {
        ref: box,
        type: "text",
        readOnly: true,
        value: link,
        "aria-label": "Link",
        onFocus: ({ target }) => target.select(),
      }),
      h("button.primary", { onClick: copy, disabled: !link }, isCopied ? "Copied" : "Copy"),
    ),
    h(Fault, { error }),
    isLocal() &&
      h(
        "p.warning",
        "This link works only on this computer. To serve a class on your network, start ",
        h("code", "gbip --host 0.0.0.0"),
        " and share from the address that it prints.",
      ),
    qr
      ? h("img", { src: qr, alt: "QR code of the link" })
      : link && h("p.about", "This scene is too large for a QR code."),
    h(Folding, { summary: "Hide or lock controls" }, () =>
      lab.setup.parts.map((part) => accessRow(part, limits, setLimits)),
    ),
  );
}
