import type { State } from "../../state/state.js";
import { h } from "../kit/dom.js";
import { PALETTES } from "../kit/palette.js";
import { explain } from "../kit/tips.js";
import { KEY_SIZE, type Key, keyColour } from "../plot/legend-keys.js";
import { CanvasPen } from "../plot/pen.js";
import type { Ui } from "./ui.js";

const KEY_RESOLUTION = 4;

/** Fills `element` with a key, and keeps that in line with the scene and the theme. */
export function showKey(
  { store, playground }: Ui,
  element: HTMLElement,
  current: (state: State) => Key,
): HTMLElement {
  const [sample, label] = [h("canvas", { "aria-hidden": "true" }), new Text()];
  element.append(sample, label);
  // Most keys are never on show, and a canvas is slow to set up.
  let isOnShow = false;
  const draw = (): void => {
    if (!isOnShow) return;
    const { state } = store;
    const palette = PALETTES[state.theme];
    const pen = new CanvasPen(sample, KEY_SIZE, KEY_SIZE, KEY_RESOLUTION);
    current(state).draw(pen, keyColour(state, palette), palette);
  };
  new playground.window.ResizeObserver(([entry]) => {
    isOnShow = Boolean(entry?.contentRect.width);
    draw();
  }).observe(sample);
  store.watch(
    (state) => [
      current(state).applies?.(state) ?? true,
      state.theme,
      keyColour(state, PALETTES[state.theme]),
      current(state).label,
      current(state).help,
      current(state).draw,
    ],
    (applies) => {
      const key = current(store.state);
      element.hidden = !applies;
      explain(element, key.help);
      label.data = key.label;
      draw();
    },
  );
  return element;
}
