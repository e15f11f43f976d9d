// The exported HTML file: the stage and the player, on a picture that is in the file.

import { Player } from "./panels/player.mjs";
import { Stage } from "./panels/stage.mjs";
import { listenToPointer } from "./stage/pointer.mjs";
import { lookAt, setView } from "./state/framing.mjs";
import { splitView } from "./state/reading.mjs";
import { listenForKeys, PLAYER_KEYS } from "./state/shortcuts.mjs";
import { update, useStore } from "./state/store.mjs";
import { h, toggle } from "./widgets/html.mjs";
import { startTheme } from "./widgets/theme.mjs";

const { looks, scene, view, picture } = JSON.parse(document.getElementById("run").textContent);
startTheme(looks);
update({ scene, picture, ...splitView(view, picture) });
listenForKeys(PLAYER_KEYS);

function Views() {
  const { follow } = useStore("view").view;
  return h(
    "div.bars",
    scene.title ? h("h1.bar.hint", scene.title) : h("span"),
    h(
      "div.bar",
      h("button", { onClick: () => lookAt(picture.stage.frame) }, "Fit"),
      picture.stage.follow && toggle("Follow", follow, () => setView({ follow: !follow })),
    ),
  );
}

const listen = (element) => listenToPointer(element.querySelector("canvas[tabindex]"));
ReactDOM.createRoot(document.getElementById("page")).render(
  h("div.lab.alone", h("main", h(Stage, { listen }, picture.stage && h(Views)), h(Player))),
);
