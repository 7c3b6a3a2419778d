import type { Playground } from "../state/playground.js";
import { drawingBar } from "./controls/drawing.js";
import { listenForKeys } from "./controls/keyboard.js";
import { legendBar } from "./controls/legend.js";
import { toolbar } from "./controls/toolbar.js";
import { transport } from "./controls/transport.js";
import { FEATURES } from "./features.js";
import { h } from "./kit/dom.js";
import { applyTheme } from "./kit/palette.js";
import { dataNotes, noticeBar, spokenSummary } from "./notices.js";
import { panelGrid } from "./plot/panels.js";
import { drawer } from "./sections/drawer.js";
import styles from "./styles/index.css?inline";
import { Ui } from "./ui.js";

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
    legendBar(ui),
    dataNotes(ui),
    transport(ui),
  );
  const parts = [toolbar(ui), drawingBar(ui), ui.slots.above, stage, drawer(ui)];
  ui.root.append(h("div", { class: "sheet" }, noticeBar(ui), ...parts, spokenSummary(ui)));
  listenForKeys(ui);
  shadow.replaceChildren(ui.root);
  return ui;
}
