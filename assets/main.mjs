// Hand the panels to Dash, and start its renderer.

import { Header } from "./panels/header.mjs";
import { Lab } from "./panels/lab.mjs";
import { Lesson } from "./panels/lesson.mjs";
import { MethodForm } from "./panels/method.mjs";
import { Player } from "./panels/player.mjs";
import { Results } from "./panels/results.mjs";
import { SetList } from "./panels/sets.mjs";
import { Stage } from "./panels/stage.mjs";
import { Toolbar } from "./panels/toolbar.mjs";
import { listenToGestures } from "./stage/gestures.mjs";
import { state, useDerived } from "./state/store.mjs";
import { h } from "./widgets/html.mjs";

/** A panel that waits for the first picture. */
const whenDrawn = (Panel) => (props) => {
  const isDrawn = useDerived(() => Boolean(state.picture));
  return isDrawn ? h(Panel, props) : null;
};

const panels = { Header, Lesson, MethodForm, Player, Results, SetList, Toolbar };
window.gbipPanels = {
  Lab,
  Stage: (props) => h(Stage, { ...props, listen: listenToGestures }),
  ...Object.fromEntries(Object.entries(panels).map(([name, Panel]) => [name, whenDrawn(Panel)])),
};
new DashRenderer();
