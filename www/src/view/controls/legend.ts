/** The legend, whose entries switch their layers, and the buttons that change the view. */
import { withLayer } from "../../state/scene.js";
import { LAYERS, type Layer } from "../../worker/layers.js";
import { h } from "../kit/dom.js";
import { icon } from "../kit/icons.js";
import { PALETTES } from "../kit/palette.js";
import { button, iconButton } from "../kit/widgets.js";
import { KEY_SIZE, KEYS, keyColour } from "../plot/legend-keys.js";
import { CanvasPen } from "../plot/pen.js";
import { fitView, zoomView } from "./gestures.js";
import { addPanel, canAddPanel } from "./panel-head.js";
import type { Ui } from "./ui.js";

const KEY_RESOLUTION = 4;

function entry({ playground, store }: Ui, layer: Layer): HTMLElement {
  const key = KEYS[layer];
  const sample = h("canvas", { "aria-hidden": "true" });
  const flip = (): void => {
    const { layers } = playground.scene;
    playground.change({ layers: withLayer(layers, layer, !layers.includes(layer)) });
  };
  const element = button([sample, key.label], flip, { class: "quiet key", title: key.help });
  store.watch(
    (state) => [
      state.scene.layers.includes(layer),
      key.applies?.(state) ?? true,
      state.theme,
      keyColour(state, PALETTES[state.theme]),
    ],
    (shown, applies, theme, colour) => {
      element.hidden = !applies;
      element.setAttribute("aria-pressed", String(shown));
      key.draw(new CanvasPen(sample, KEY_SIZE, KEY_SIZE, KEY_RESOLUTION), colour, PALETTES[theme]);
    },
  );
  return element;
}

function layerSwitches(ui: Ui): HTMLElement {
  const element = h("div", { class: "legend", role: "group", "aria-label": "Layers" });
  // At rest the legend names only what is drawn.
  const more = button(
    "More layers",
    () => {
      const open = element.classList.toggle("open");
      more.setAttribute("aria-expanded", String(open));
      more.textContent = open ? "Fewer" : "More layers";
    },
    { class: "quiet more", "aria-expanded": "false" },
  );
  element.append(...LAYERS.map((layer) => entry(ui, layer)), more);
  // An entry that has just been switched off must stay, to be switched on again.
  element.addEventListener(
    "click",
    ({ target }) => {
      if (target !== more && target !== element && !element.classList.contains("open"))
        more.click();
    },
    { capture: true },
  );
  return element;
}

export function legendBar(ui: Ui): HTMLElement {
  const { playground, store } = ui;
  const compare = button([icon("plus"), "Add panel"], () => addPanel(ui), {
    class: "quiet",
    title: "Another flow on the same stream, free to differ in any setting.",
  });
  store.watch(
    ({ scene }) => [canAddPanel(scene)],
    (room) => compare.setAttribute("aria-disabled", String(!room)),
  );
  const view = h(
    "div",
    { class: "view-buttons" },
    iconButton("zoomOut", "Zoom out", () => zoomView(playground, 1.5)),
    iconButton("zoomIn", "Zoom in", () => zoomView(playground, 1 / 1.5)),
    iconButton("fit", "Fit the view to the data", () => fitView(playground)),
  );
  return h(
    "div",
    { class: "legend-bar" },
    ui.asControl("layers", layerSwitches(ui)),
    h("div", { class: "row tools" }, ui.asControl("panels", compare), ui.asControl("view", view)),
  );
}
