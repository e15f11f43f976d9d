// @ts-check
// What a lab opens on, and the address bar. A guest never writes there, and reads only its own links.

import * as opening from "../state/opening.mjs";
import { prefixOf, savedWorks, startAutosave } from "./autosave.mjs";

/** @import { Site } from "./site.mjs" */

/** What ends a link to this lab. @param {Site} site */
export const linkEnding = ({ ownsPage, root }) =>
  ownsPage ? "" : `&lab=${encodeURIComponent(root.id)}`;

/**
 * The address reopens a scene that is not edited, and the tab's own state names one that is.
 * @param {Site} site @param {import("../state/editing.mjs").Origin} origin @param {boolean} isWork
 */
function writeAddress(site, origin, isWork) {
  const address = (!isWork && origin.address) || "";
  const key = isWork ? prefixOf(site) + origin.key : null;
  if (location.hash !== address || history.state?.key !== key)
    history.replaceState({ key }, "", location.pathname + location.search + address);
}

/**
 * Resolves to whether `given`, the scene from Python, is what opened; or to null if it was refused.
 * @param {Site} site
 * @param {Partial<import("../wire.d.ts").Scene> | null} [given]
 */
export async function openFirst(site, given) {
  const { lab, ownsPage } = site;
  const works = ownsPage ? savedWorks(site) : [];
  const own = works.find(({ key }) => prefixOf(site) + key === history.state?.key);
  const work = own ?? (given ? null : works[0]);
  const openLink = () =>
    location.hash.endsWith(linkEnding(site)) && opening.openAddress(lab, location.hash);
  startAutosave(site, (origin, isWork) => ownsPage && writeAddress(site, origin, isWork));
  site.on(window, "hashchange", openLink);

  if ((await openLink()) || (work && (await opening.openWork(lab, work)))) return false;
  if (!given) return opening.openExample(lab, lab.setup.firstExample, "").then(() => false);
  if (await opening.openFound(lab, { scene: given }, opening.newOrigin(), "The scene")) return true;
  return opening.openEmpty(lab).then(() => null);
}
