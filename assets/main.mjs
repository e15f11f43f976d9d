// @ts-check
// The inside of the Dash component, which loader.js puts in a lab's root element.

import { Root } from "./panels/root.mjs";
import { openFirst } from "./site/address.mjs";
import { Callbacks } from "./site/callbacks.mjs";
import { httpTransport } from "./site/http.mjs";
import { listenForKeys } from "./site/keyboard.mjs";
import { publish } from "./site/public.mjs";
import { SHORTCUTS } from "./site/shortcuts.mjs";
import { Site } from "./site/site.mjs";
import { storesOf } from "./site/storage.mjs";
import { Lab } from "./state/lab.mjs";
import { SiteContext } from "./widgets/context.mjs";
import { h } from "./widgets/html.mjs";

/** @import { Run, Scene, Setup } from "./wire.d.ts" */
/**
 * @typedef {{ scene?: Partial<Scene> | null, step?: number | null, run?: Run | null }} Values
 * @typedef {Values & {
 *   id?: string | object, style?: object, className?: string, shareAt?: string | null,
 *   persistence?: boolean | string | number, persistence_type?: string, persisted_props?: string[],
 *   setProps?: (values: Values) => void
 * }} DashProps
 */

const KEPT = 20;

/** @param {Setup} given @param {string} styles @param {string} entry an address beside the routes */
export function component(given, styles, entry) {
  const transport = httpTransport(new URL(".", entry).href);
  const setup = { ...given, plotly: new URL(given.plotly, entry).href };
  document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));

  /** Dash removes what is in a hidden tab, so a lab with an id outlives its element. @type {Map<string, Lab>} */
  const labs = new Map();

  /** @param {string} id @param {boolean} ownsPage @param {DashProps} props */
  function labFor(id, ownsPage, { persistence }) {
    const key = JSON.stringify([location.pathname, id, persistence]);
    const lab = labs.get(key) ?? new Lab(setup, transport, storesOf(ownsPage ? null : id));
    labs.delete(key);
    if (id) labs.set(key, lab);
    for (const old of [...labs.keys()].slice(0, -KEPT)) labs.delete(old);
    return lab;
  }

  /** @param {{ root: HTMLElement, ownsPage: boolean, props: DashProps }} place */
  return function Inside({ root, ownsPage, props }) {
    const [{ site, callbacks }] = React.useState(() => {
      const lab = labFor(root.id, ownsPage, props);
      const site = new Site(lab, root, ownsPage, { shareAt: props.shareAt });
      return { site, callbacks: ownsPage ? null : new Callbacks(site, props) };
    });
    React.useEffect(() => {
      listenForKeys(site, SHORTCUTS);
      const opened = callbacks ? callbacks.start() : openFirst(site, props.scene);
      opened.then(() => publish(site));
      return () => site.leave();
    }, []);
    React.useEffect(() => void callbacks?.receive(props), [props]);
    // Dash renders this for each property that it sets, and the panels need none of them.
    return React.useMemo(() => h(SiteContext.Provider, { value: site }, h(Root)), []);
  };
}
