import type { Playground } from "../state/playground.js";
import { activities } from "./controls/activities.js";
import { clusterBar } from "./controls/cluster-bar.js";
import { dataNotes } from "./controls/data-notes.js";
import { drawingBar } from "./controls/drawing-bar.js";
import { listenForKeys } from "./controls/keyboard.js";
import { legendBar } from "./controls/legend.js";
import { messageBar, spokenSummary } from "./controls/notices.js";
import { panelGrid } from "./controls/panel-grid.js";
import { playBar } from "./controls/play-bar.js";
import { sections } from "./controls/sections.js";
import { standInBar } from "./controls/stand-in-bar.js";
import { startHint } from "./controls/start-hint.js";
import { toolbar } from "./controls/toolbar.js";
import { Ui } from "./controls/ui.js";
import { FEATURES } from "./features.js";
import { h } from "./kit/dom.js";
import { applyTheme } from "./kit/palette.js";
import { listenForTips } from "./kit/tips.js";
import styles from "./styles/index.css?inline";

/** Builds the whole view of a playground in a shadow root. */
export function mountView(playground: Playground, shadow: ShadowRoot): Ui {
  const ui = new Ui(playground, shadow);
  ui.addStyles(styles);
  ui.store.watch(
    ({ theme }) => [theme],
    (theme) => applyTheme(ui.root, theme),
  );
  for (const install of FEATURES) install(ui);
  const stage = h(
    "div",
    { class: "stage" },
    panelGrid(ui),
    startHint(ui),
    // Before the legend, whose rows come and go and would push it off the screen.
    playBar(ui),
    legendBar(ui),
    activities(ui),
    clusterBar(ui),
    dataNotes(ui),
  );
  const { tabs, pane } = sections(ui);
  const desk = h("div", { class: "desk" }, h("div", { class: "picture" }, stage), pane);
  const parts = [tabs, toolbar(ui), drawingBar(ui), ui.slots.above, standInBar(ui), desk];
  ui.root.append(
    h(
      "div",
      { class: "sheet", part: "sheet" },
      messageBar(ui, "notice"),
      messageBar(ui, "remark"),
      ...parts,
      spokenSummary(ui),
    ),
  );
  listenForKeys(ui);
  listenForTips(ui.root, playground.window, playground.signal);
  shadow.replaceChildren(ui.root);
  return ui;
}
