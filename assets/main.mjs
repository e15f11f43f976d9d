// @ts-check
// The inside of the Dash component, which loader.js puts in a lab's root element.

import { Whole } from "./panels/whole.mjs";
import { openFirst } from "./site/address.mjs";
import { Callbacks } from "./site/callbacks.mjs";
import { SHORTCUTS } from "./site/keys.mjs";
import { publish } from "./site/public.mjs";
import { shelvesOf } from "./site/shelf.mjs";
import { listenForKeys } from "./site/shortcuts.mjs";
import { Site } from "./site/site.mjs";
import { Lab } from "./state/lab.mjs";
import { SiteContext } from "./widgets/context.mjs";
import { h } from "./widgets/html.mjs";

/** @import { Run, Scene, Setup } from "./wire.d.ts" */
/**
 * @typedef {{ scene?: Partial<Scene> | null, step?: number | null, run?: Run }} Values
 * @typedef {Values & {
 *   id?: string | object, style?: object, className?: string, setProps?: (values: Values) => void
 * }} DashProps
 */

/** @param {Setup} setup @param {string} styles @param {string} entry an address beside the routes */
export function component(setup, styles, entry) {
  document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));

  /** @param {{ root: HTMLElement, ownsPage: boolean, props: DashProps }} place */
  return function Inside({ root, ownsPage, props }) {
    const [{ site, callbacks }] = React.useState(() => {
      const lab = new Lab(setup, new URL(".", entry).href, shelvesOf(ownsPage ? null : root.id));
      const site = new Site(lab, root, ownsPage);
      return { site, callbacks: ownsPage ? null : new Callbacks(site, props) };
    });
    React.useEffect(() => {
      listenForKeys(site, SHORTCUTS);
      openFirst(site, props.scene).then((isGiven) => {
        callbacks?.start(isGiven);
        publish(site);
      });
      return () => site.lab.life.abort();
    }, []);
    React.useEffect(() => void callbacks?.receive(props), [props]);
    // Dash renders this for each property that it sets, and the panels need none of them.
    return React.useMemo(() => h(SiteContext.Provider, { value: site }, h(Whole)), []);
  };
}
