// @ts-check
// The one script that Dash loads. It fetches the lab's modules once a lab is on the page, and where
// they cannot run it says why. It keeps to older JavaScript than they do, so that it can.

(() => {
  // Dash serves this file two folders below the app's prefix.
  const { src } = /** @type {HTMLScriptElement} */ (document.currentScript);
  const entry = new URL("../../_gbip/entry.mjs", src).href;

  function isRecent() {
    try {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync("a { b:has(i) { top: 0 } }");
      return /** @type {CSSStyleRule} */ (sheet.cssRules[0]).cssRules.length === 1;
    } catch (_) {
      return false;
    }
  }

  const obstacle =
    window.origin === "null"
      ? "GBIP Lab cannot reach its server from this frame. Add allow-same-origin to the frame’s sandbox."
      : isRecent()
        ? ""
        : "GBIP Lab needs a newer browser: Chrome or Edge 120, Firefox 121, or Safari 17.2.";
  const UNLOADED =
    "GBIP Lab could not load its files. Reload the page. If this app is yours, import gbip_lab.component before it starts to serve. A FastAPI or Quart server must be given to Dash(), and not to init_app().";

  /** @param {boolean} ownsPage */
  const component = (ownsPage) => (/** @type {import("./main.mjs").DashProps} */ props) => {
    const root = React.useRef(null);
    const [content, setContent] = React.useState(/** @type {any} */ (obstacle));
    React.useEffect(() => {
      if (!obstacle) import(entry).then(setContent, () => setContent(UNLOADED));
    }, []);
    const { id: given, style } = props;
    const id = typeof given === "object" ? JSON.stringify(given, Object.keys(given).sort()) : given;
    const className = ["gbip-lab", ownsPage ? "page" : "guest", props.className].join(" ");
    const key = String(props.persistence); // each value has a lab of its own
    return React.createElement(
      "div",
      { ref: root, id, className, style, tabIndex: ownsPage ? undefined : -1 },
      typeof content === "string"
        ? content && React.createElement("p", { role: "alert" }, content)
        : React.createElement(content.default, { key, root: root.current, ownsPage, props }),
    );
  };

  // Dash stores and restores these properties itself, for a lab that is given `persistence`.
  const dashPersistence = { persisted_props: ["scene", "step"], persistence_type: "local" };
  const Lab = Object.assign(component(false), { dashPersistence });
  Object.assign(window, { gbip_lab: { Lab, Page: component(true), obstacle } });
})();
