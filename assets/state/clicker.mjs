// @ts-check
// A clicker's buttons. They step the run, and in a lesson that is presented they also turn its pages.

/** @import { Lab } from "./lab.mjs" */

/** @param {Lab} lab */
const presented = ({ layout, lessons }) => (layout.state.presenting ? lessons.page : undefined);

/** @param {Lab} lab @param {number} by */
export function turnPage(lab, by) {
  const { lesson, progress } = lab.lessons.state;
  if (presented(lab) && lesson?.file.pages[progress.at + by]) lab.lessons.turnTo(progress.at + by);
}

/** Show the answer; or else step; or else, at the run's end, turn the page. @param {Lab} lab */
export function forward(lab) {
  const { player, lessons } = lab;
  if (lessons.state.veiled && presented(lab)) lessons.reveal();
  else if (player.state.k < player.lastStep) player.step();
  else turnPage(lab, 1);
}

/** @param {Lab} lab */
export function backward(lab) {
  const { k, stage } = lab.player.state;
  const isAtStart = lab.lessons.state.veiled || !(k || stage);
  if (isAtStart && presented(lab)) turnPage(lab, -1);
  else lab.player.back();
}
