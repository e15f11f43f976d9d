// @ts-check
// The tooltip that says what a mark is, when it is pointed at, tapped or reached with the keys.

import { remarkAt, remarksInView } from "../stage/picking.mjs";
import { length, subtract } from "../stage/vectors.mjs";
import { useSite } from "../widgets/context.mjs";
import { h } from "../widgets/html.mjs";

/** @import { Remark } from "../stage/picking.mjs" */

const REACH = { mouse: 8, touch: 18 }; // pixels
const DWELL_MS = 450; // before the inside of a set is described, since it may fill the stage
const ARROWS = /** @type {Record<string, number>} */ ({ ArrowDown: 1, ArrowUp: -1 });

/**
 * @param {import("../site/site.mjs").Site} site
 * @param {HTMLCanvasElement} canvas
 * @param {(remark: Remark | null) => void} show
 */
function listen(site, canvas, show) {
  const { surface, lab } = site;
  /** It is asked again whenever the picture changes. @type {(() => Remark | null) | null} */
  let asking = null;
  let timer = 0;
  let place = -1;
  let pressedAt = [0, 0];
  /** @param {typeof asking} question */
  const ask = (question) => {
    clearTimeout(timer);
    asking = surface.isShown && surface.moving ? question : null;
    show(asking?.() ?? null);
  };
  const close = () => {
    place = -1;
    ask(null);
  };
  /** @param {PointerEvent} event */
  const pixelOf = ({ offsetX, offsetY }) => [offsetX, offsetY];
  /** @param {number} by */
  const turn = (by) => {
    const count = remarksInView(surface).length;
    place = (Math.max(place, by < 0 ? 0 : -1) + by + count) % count;
    ask(() => remarksInView(surface)[place] ?? null);
  };

  site.on(canvas, "pointermove", (event) => {
    if (event.buttons || event.pointerType === "touch") return;
    if (lab.selection.state.tool || lab.lessons.awaitsClick) return close();
    const question = () => remarkAt(surface, pixelOf(event), REACH.mouse);
    ask(() => {
      const remark = question();
      return remark?.isVague ? null : remark;
    });
    timer = setTimeout(() => ask(question), DWELL_MS);
  });
  site.on(canvas, "pointerdown", (event) => {
    pressedAt = pixelOf(event);
    close();
  });
  site.on(canvas, "pointerup", (event) => {
    const pixel = pixelOf(event);
    if (event.pointerType === "mouse" || length(subtract(pixel, pressedAt)) > REACH.mouse) return;
    ask(() => remarkAt(surface, pixel, REACH.touch));
  });
  site.on(canvas, "pointerleave", (event) => event.pointerType === "mouse" && close());
  site.on(canvas, "blur", close);
  site.on(canvas, "keyup", (event) => event.key === "Tab" && surface.isShown && turn(1));
  site.on(canvas, "keydown", (/** @type {KeyboardEvent} */ event) => {
    const isPlain = !(event.shiftKey || event.ctrlKey || event.metaKey || event.altKey);
    if (!isPlain || !ARROWS[event.key] || !surface.isShown) return;
    event.preventDefault();
    turn(ARROWS[event.key]);
  });
  site.on(canvas, "escape", (event) => {
    if (asking?.()) event.preventDefault();
    close();
  });
  site.on(surface.element, "painted", () => {
    if (asking) show(lab.player.state.playing ? null : asking());
  });
}

/** @param {{ canvas: React.RefObject<HTMLCanvasElement> }} props */
export function Inspector({ canvas }) {
  const site = useSite();
  const [remark, show] = React.useState(/** @type {Remark | null} */ (null));
  React.useEffect(() => {
    if (canvas.current) listen(site, canvas.current, show);
  }, []);
  const { clientWidth = 1, clientHeight = 1 } = canvas.current ?? {};
  const [x, y] = remark?.at ?? [0, 0];
  // It slides along as the point does, so that it never leaves the stage.
  const style = {
    left: x,
    top: y,
    translate: `${(-100 * x) / clientWidth}% ${y > clientHeight / 2 ? "calc(-100% - 1.2em)" : "1.4em"}`,
  };
  const tooltip = remark && h("div.tooltip.remark", { role: "tooltip", style }, remark.text);
  return h("div", { "aria-live": "polite" }, tooltip);
}
