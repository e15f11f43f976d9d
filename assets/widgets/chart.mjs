// A Plotly chart of a figure that Python made.

import { pause } from "../state/server.mjs";
import { state, useStore } from "../state/store.mjs";
import { h } from "./html.mjs";

const WHILE_EDITING_MS = 600; // a redraw costs as much as several new paths
let loading = null;

/** Plotly is large, so it loads only once the stage is up. */
function plotly() {
  loading ??= new Promise((resolve, reject) => {
    const src = new URL("../plotly.js", import.meta.url);
    document.head.append(
      Object.assign(document.createElement("script"), { src, onload: resolve, onerror: reject }),
    );
  }).catch(async () => {
    await pause(2000);
    loading = null;
    return plotly();
  });
  return loading;
}

/** A copy for Plotly to keep, with "@name" and "@name30" as the theme's colours. */
function themed(figure) {
  const colors = state.looks.themes[state.theme];
  return JSON.parse(JSON.stringify(figure), (key, value) => {
    const [, name, alpha = ""] =
      (key.endsWith("color") && /^@([a-z]+\d?)(\w\w)?$/.exec(value)) || [];
    return name ? colors[name] + alpha : value;
  });
}

function cursorStyle(plot, [x, y]) {
  const { xaxis, yaxis } = plot._fullLayout;
  const top = y === null || (y <= 0 && yaxis.type === "log") ? yaxis._length : yaxis.d2p(y);
  return {
    left: xaxis._offset + xaxis.d2p(x),
    top: yaxis._offset + Math.min(Math.max(top, 0), yaxis._length),
  };
}

/** `cursor` is a point [x, y] to mark. `onPoint` and `onPick` get Plotly's point. */
export function Chart({ figure, label, cursor, onPoint, onPick, className }) {
  const { theme } = useStore("theme");
  const plot = React.useRef();
  const latest = React.useRef({ drawnAt: 0 });
  const [draws, setDraws] = React.useState(0);
  Object.assign(latest.current, { onPoint, onPick });

  React.useEffect(() => {
    let isCurrent = true;
    const draw = async () => {
      await plotly();
      if (!isCurrent) return;
      const { data, layout } = themed(figure);
      const isNew = !plot.current.on;
      const zoom = Number.parseFloat(getComputedStyle(plot.current).fontSize) / 14;
      layout.font.size *= zoom;
      for (const side in layout.margin) layout.margin[side] *= zoom;
      const drawn = Plotly.react(plot.current, data, layout, { displayModeBar: false });
      latest.current.drawnAt = performance.now();
      if (isNew) {
        plot.current.on("plotly_hover", ({ points }) => latest.current.onPoint?.(points[0]));
        plot.current.on("plotly_unhover", () => latest.current.onPoint?.(null));
        plot.current.on("plotly_click", ({ points }) => latest.current.onPick?.(points[0]));
      }
      await drawn;
      setDraws((count) => count + 1);
    };
    const timer = setTimeout(
      draw,
      state.editing ? latest.current.drawnAt + WHILE_EDITING_MS - performance.now() : 30,
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [figure, theme]);

  React.useEffect(() => {
    const element = plot.current;
    const resize = () =>
      element._fullLayout &&
      element.offsetWidth &&
      element.offsetWidth !== element._fullLayout.width &&
      Plotly.Plots.resize(element);
    const observer = new ResizeObserver(resize);
    observer.observe(element);
    return () => {
      observer.disconnect();
      latest.current.onPoint?.(null);
      window.Plotly?.purge(element);
    };
  }, []);

  const style =
    cursor && draws > 0 && plot.current._fullLayout?.xaxis && cursorStyle(plot.current, cursor);
  return h(
    "div.chart",
    { role: "img", "aria-label": label, className },
    h("div.plot", { ref: plot }),
    style && Number.isFinite(style.left + style.top) && h("div.cursor", { style }),
  );
}
