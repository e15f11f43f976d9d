// @ts-check
// The `gbip` of a lab's root element, which on the full page is `window.gbip` too.

import { length, subtract } from "../stage/vectors.mjs";

/** @import { Scene } from "../wire.d.ts" */
/** @import { Site } from "./site.mjs" */

const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Whether the run's two ends are on the stage, and not a mere speck apart. @param {Site} site */
function isPlainToSee({ lab, surface }) {
  const { iterates, stage } = lab.picture;
  if (!stage || stage.isGraph) return true;
  const ends = [iterates[0], iterates[iterates.length - 1]];
  const reach = length(subtract(ends[0], ends[1]));
  const { camera } = surface.sight();
  const isSpeck = reach > 0 && reach < camera.size / 50;
  return !isSpeck && ends.every((point) => camera.sees(camera.project(point)));
}

/**
 * The view stays while it suits the new scene. Resolves to the error, if any.
 * @param {Site} site @param {Partial<Scene>} scene @param {string} [group]
 */
export async function replaceScene(site, scene, group) {
  const { editor, framing, view } = site.lab;
  const error = await editor.open(scene, editor.state.origin, { view, group });
  if (!error && !scene.view && (view.follow || !isPlainToSee(site)))
    await framing.fit({ atOnce: true });
  return error;
}

/** @param {Site} site @param {object} [internal] More for this project's tests. */
export async function publish(site, internal) {
  const { lab, surface } = site;
  const gbip = {
    ...internal,
    getScene: () => structuredClone(lab.scene),
    /** @param {Scene} scene */
    async setScene(scene) {
      const error = await replaceScene(site, structuredClone(scene));
      if (error) throw new Error(error.message);
      if (scene.view?.study) lab.layout.suit(scene);
      if (!scene.view) lab.player.open({ explain: lab.player.state.explain });
      await painted();
    },
    getState() {
      const { k, playing, stage } = lab.player.state;
      return structuredClone({ k, iterates: lab.picture.iterates, playing, stage, view: lab.view });
    },
    /** @param {number[]} point */
    toScreen(point) {
      const { left, top } = surface.element.getBoundingClientRect();
      const [x, y] = surface.sight().camera.project(point);
      return [left + x, top + y];
    },
    /** Internal: the marks last painted, for this project's tests. */
    _marks: () =>
      surface.moving.marks.map((/** @type {any} */ { spots, items, outline, name, ...mark }) => ({
        ...mark,
        role: name,
      })),
    /** Internal: what was last painted beside the marks, in the stage's pixels. */
    _covers: () => {
      const { lens, overview, labels } = surface.moving;
      return { lens, overview, labels: labels.map(({ text, box }) => ({ text, box })) };
    },
  };
  await painted();
  Object.assign(site.root, { gbip });
  if (site.ownsPage) Object.assign(window, { gbip });
}
