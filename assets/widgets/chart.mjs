// @ts-check
// A Plotly chart of a figure that Python made.

import { pause } from "../state/server.mjs";
import { useLab, usePart, useSite } from "./context.mjs";
import { h } from "./html.mjs";

/** @import { Figure } from "../wire.d.ts" */
/** @typedef {{ x: number, customdata: number, data: any }} Point As Plotly reports it. */

const WHILE_EDITING_MS = 600; // a redraw costs as much as several new paths
/** @type {Promise<any> | null} */
let loading = null;

/**
 * Plotly is large, so it loads only once the stage is up, and not if the host has it.
 * @param {string} src @returns {Promise<any>}
 */
function plotly(src) {
  loading ??= new Promise((resolve, onerror) => {
    const onload = () => resolve(window.Plotly);
    if (window.Plotly) return onload();
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  }).catch(async () => {
    await pause(2000);
    loading = null;
    return plotly(src);
  });
  return loading;
}

/**
 * A copy for Plotly to keep, with "@name" and "@name30" as the theme's colours, and sizes zoomed.
 * @param {Figure} figure @param {Record<string, string>} colors @param {number} zoom @returns {Figure}
 */
function themed(figure, colors, zoom) {
  return JSON.parse(JSON.stringify(figure), (key, value) => {
    if (key === "size" || key === "width") return value * zoom;
    const [, name, alpha = ""] =
      (key.endsWith("color") && /^@([a-z]+\d?)(\w\w)?$/.exec(value)) || [];
    return name ? colors[name] + alpha : value;
  });
}

/**
 * Where a point is, by the ranges that Plotly has written into the layout.
 * @param {Figure["layout"]} layout @param {[number, number | null]} point
 */
function cursorStyle({ xaxis, yaxis, margin, width, height }, [x, y]) {
  /** @param {number} value @param {any} axis */
  const share = (value, { type, range: [low, high] = [0, 1] }) =>
    ((type === "log" ? Math.log10(value) : value) - low) / (high - low);
  const up = y === null ? 0 : Math.min(Math.max(share(y, yaxis) || 0, 0), 1);
  return {
    left: margin.l + share(x, xaxis) * (width - margin.l - margin.r),
    top: height - margin.b - up * (height - margin.t - margin.b),
  };
}

/**
 * @param {{
 *   figure: Figure, label: string, className?: string, cursor?: [number, number | null],
 *   onPoint?: (point: Point | null) => unknown, onPick?: (point: Point) => unknown,
 *   signs?: import("../wire.d.ts").SweepRow[], notes?: string[],
 * }} props `cursor` is a point to mark. `signs` and `notes` go with it into an exported picture.
 */
export function Chart({ figure, label, cursor, onPoint, onPick, className, signs, notes }) {
  const { exhibits } = useSite();
  const { editor, setup, server } = useLab();
  const { theme } = usePart("layout", "theme");
  const plot = React.useRef(/** @type {any} */ (null));
  const latest = React.useRef({ drawnAt: 0, onPoint, onPick }).current;
  const [size, setSize] = React.useState("");
  const [shown, setShown] = React.useState(/** @type {Figure["layout"] | null} */ (null));
  Object.assign(latest, { onPoint, onPick });

  React.useEffect(() => {
    const element = plot.current;
    let isCurrent = true;
    const draw = async () => {
      const Plotly = await plotly(server.address + setup.plotly);
      if (!isCurrent || !element.offsetWidth) return;
      const isNew = !element.on;
      const zoom = Number.parseFloat(getComputedStyle(element).fontSize) / 14;
      const { data, layout } = themed(figure, setup.looks.themes[theme], zoom);
      Object.assign(layout, { width: element.offsetWidth, height: element.offsetHeight });
      for (const side in layout.margin) layout.margin[side] *= zoom;
      const drawn = Plotly.react(element, data, layout, { displayModeBar: false });
      latest.drawnAt = performance.now();
      if (isNew) {
        /** @param {string} name @param {(point: Point) => unknown} listener */
        const on = (name, listener) =>
          element.on(name, (/** @type {any} */ event) => listener(event.points[0]));
        on("plotly_hover", (point) => latest.onPoint?.(point));
        on("plotly_unhover", () => latest.onPoint?.(null));
        on("plotly_click", (point) => latest.onPick?.(point));
      }
      await drawn;
      setShown(layout);
    };
    const due = latest.drawnAt + WHILE_EDITING_MS - performance.now();
    const timer = setTimeout(draw, editor.state.editing ? due : 30);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [figure, theme, size]);

  React.useEffect(() => {
    const element = plot.current;
    const observer = new ResizeObserver(() =>
      setSize(`${element.offsetWidth} ${element.offsetHeight}`),
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      latest.onPoint?.(null);
      loading?.then((Plotly) => Plotly.purge(element));
    };
  }, []);

  React.useEffect(() => {
    const element = plot.current;
    exhibits.set(element, { title: label, figure, signs, notes });
    return () => void exhibits.delete(element);
  });

  const style = cursor && shown && cursorStyle(shown, cursor);
  return h(
    "div.chart",
    { role: "img", "aria-label": label, className },
    h("div.plot", { ref: plot }),
    style && Number.isFinite(style.left + style.top) && h("div.cursor", { style }),
  );
}
