/** A panel's title, which is also the menu of its geometry, and its running score. */
import type { Options } from "../../engine/types.js";
import { panelTitles } from "../../state/panels.js";
import { readoutOf } from "../../state/readout.js";
import { MAX_PANELS, type Scene } from "../../state/scene.js";
import { lineKey } from "../kit/chart.js";
import { h, setText } from "../kit/dom.js";
import { formatNumber } from "../kit/format.js";
import { iconButton, type Option, select } from "../kit/widgets.js";
import { specOf } from "./setting-field.js";
import type { Ui } from "./ui.js";

function geometries({ playground }: Ui): Option[] {
  const { range } = specOf(playground.engine, "geometry");
  return range.kind === "choice" ? range.options : [];
}

export const canAddPanel = ({ panels }: Scene): boolean => panels.length < MAX_PANELS;

/** Like the last panel, but in a geometry that is not yet on show. */
export function addPanel(ui: Ui): void {
  const { playground } = ui;
  if (!canAddPanel(playground.scene)) return;
  const { panels } = playground.scene;
  const shown: string[] = panels.map((panel) => playground.engine.settings(panel).geometry);
  const geometry = geometries(ui).find(({ name }) => !shown.includes(name))?.name;
  playground.change({
    panels: [...panels, { ...panels.at(-1), ...(geometry && { geometry }) } as Options],
  });
}

function readout({ store }: Ui, panel: number): HTMLElement {
  const [name, value] = [h("abbr"), h("span")];
  store.watch(
    (state) => [readoutOf(state, panel), state.pictures, state.scores],
    (measure) => {
      setText(name, measure?.name ?? "");
      name.title = measure?.help ?? "";
      setText(value, measure ? formatNumber(measure.value(store.state, panel)) : "");
    },
  );
  return h("p", { class: "readout" }, name, value);
}

export function panelHead(ui: Ui, panel: number): HTMLElement {
  const { playground, store } = ui;
  const [title, difference] = [h("span", { class: "name" }), h("p", { class: "difference" })];
  const key = h("span", { class: "contents" });
  const refresh = (): void => {
    const { panels } = playground.scene;
    const shown = panelTitles(panels, playground.engine)[panel];
    if (!shown) return;
    title.textContent = shown.geometry;
    difference.textContent = shown.difference;
    const settings = playground.engine.settings(panels[panel]);
    menu.value = settings.geometry;
    key.replaceChildren(lineKey(panel, settings));
    remove.hidden = panels.length === 1;
  };
  const choose = (geometry: string): void => {
    if (!playground.configure({ geometry } as Options, panel)) refresh();
  };
  const menu = select(geometries(ui), choose, {
    "aria-label": `Geometry of panel ${panel + 1}`,
    title: specOf(playground.engine, "geometry").help,
  });
  const edit = iconButton("sliders", `Settings of panel ${panel + 1}`, () => {
    store.update({ editing: panel });
    ui.unfold("settings");
  });
  const remove = iconButton("close", `Remove panel ${panel + 1}`, () => {
    ui.root.focus({ preventScroll: true });
    playground.change({ panels: playground.scene.panels.filter((_, index) => index !== panel) });
  });
  store.watch(({ scene }) => [scene.panels], refresh);
  return h(
    "figcaption",
    { part: "head" },
    h(
      "div",
      { class: "panel-head" },
      key,
      h("div", { class: "title" }, title, ui.asControl("panels", menu)),
      readout(ui, panel),
      h(
        "div",
        { class: "panel-buttons" },
        ui.asControl("settings", edit),
        ui.asControl("panels", remove),
      ),
    ),
    difference,
  );
}
