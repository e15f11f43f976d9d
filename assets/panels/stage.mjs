import { surface } from "../stage/surface.mjs";
import { useStore } from "../state/store.mjs";
import { h } from "../widgets/html.mjs";

function NoStage() {
  const { picture, scene } = useStore("picture");
  if (!picture || picture.stage) return null;
  const n = scene.x0.length;
  return h(
    "p.no-stage",
    `This scene has ${n} dimension${n > 1 ? "s" : ""}, and the stage draws only 2 or 3. `,
    "The run is real all the same: step through it, and read its chart, its table and the theorem.",
  );
}

/** `listen` attaches the pointer's handlers. */
export function Stage({ listen, children }) {
  const element = React.useRef();
  React.useLayoutEffect(() => {
    listen(element.current);
    return surface.mount(element.current);
  }, [listen]);
  const label = "Stage: the sets, the path and this step. The caption below describes it.";
  return h(
    "div.stage",
    { ref: element },
    h("canvas", { "aria-hidden": true }),
    h("canvas", { tabIndex: 0, role: "img", "aria-label": label }),
    h(NoStage),
    children,
  );
}
