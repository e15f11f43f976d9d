import { sceneWithView } from "../state/reading.mjs";
import { ask } from "../state/server.mjs";
import { state } from "../state/store.mjs";
import { h } from "../widgets/html.mjs";
import { Fault } from "../widgets/inputs.mjs";
import { Dialog, Folding } from "../widgets/popups.mjs";

const ACCESS = { free: "Free", locked: "Locked", hidden: "Hidden" };
const isLocal = () => /^(.*\.)?localhost$|^127\.|^\[::1\]$|^0\.0\.0\.0$/.test(location.hostname);

function accessRow([part, label], limits, setLimits) {
  const value = ["hidden", "locked"].find((kind) => limits[kind].includes(part)) ?? "free";
  const onChange = ({ target }) => {
    const list = (kind) => [
      ...limits[kind].filter((p) => p !== part),
      ...(target.value === kind ? [part] : []),
    ];
    setLimits({ hidden: list("hidden"), locked: list("locked") });
  };
  const kinds = Object.entries(ACCESS).filter(([kind]) => part !== "results" || kind !== "locked");
  const options = kinds.map(([kind, name]) => h("option", { key: kind, value: kind }, name));
  return h(
    "label.field",
    { key: part },
    h("span.name", label),
    h("select", { value, onChange }, options),
  );
}

export function Share({ parts }) {
  const [limits, setLimits] = React.useState({
    hidden: state.view.hidden,
    locked: state.view.locked,
  });
  const [{ link = "", qr, error }, setAnswer] = React.useState({});
  const [isCopied, setCopied] = React.useState(false);
  const box = React.useRef();
  React.useEffect(() => {
    const scene = sceneWithView();
    const asking = new AbortController();
    const body = {
      scene: { ...scene, view: { ...scene.view, ...limits } },
      address: location.origin + location.pathname,
    };
    setCopied(false);
    ask("share", body, asking.signal).then((answer) => answer.aborted || setAnswer(answer));
    return () => asking.abort();
  }, [limits]);
  const copy = () => {
    box.current.select();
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
      parts.map((part) => accessRow(part, limits, setLimits)),
    ),
  );
}
