// @ts-check

import { NOT_YET } from "../state/part.mjs";
import { useDerived, useSite } from "../widgets/context.mjs";
import { h } from "../widgets/html.mjs";

const LABEL = "Stage: the sets, the path and this step. The caption below describes it.";

/**
 * @param {{
 *   listen: (site: import("../site/site.mjs").Site, canvas: HTMLCanvasElement) => void,
 *   children: import("../globals.d.ts").Content,
 * }} props `listen` attaches the pointer's handlers. The children float along the top.
 */
export function Stage({ listen, children }) {
  const site = useSite();
  const excuse = useDerived((lab) => lab.picture?.noStage);
  const [element, canvas] = [React.useRef(NOT_YET), React.useRef(NOT_YET)];
  React.useLayoutEffect(() => {
    const unmount = site.surface.mount(element.current);
    listen(site, canvas.current);
    return unmount;
  }, []);
  return h(
    "div.stage",
    { ref: element },
    h("canvas", { "aria-hidden": true }),
    h("canvas", { ref: canvas, tabIndex: 0, role: "img", "aria-label": LABEL }),
    excuse && h("p.no-stage", excuse),
    h("div.bars", children),
  );
}
