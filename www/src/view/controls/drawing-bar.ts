import { isTarget } from "../../state/scene.js";
import { startBlankPage, toggleDrawing } from "../../state/strokes.js";
import { h, setText } from "../kit/dom.js";
import { plural } from "../kit/format.js";
import { icon } from "../kit/icons.js";
import { button } from "../kit/widgets.js";
import type { Ui } from "./ui.js";

export function drawButton({ playground, store }: Ui): HTMLElement {
  const element = button([icon("pencil"), "Draw"], () => toggleDrawing(playground), {
    title: "Draw points of your own while the flow runs.",
  });
  store.watch(
    ({ drawing }) => [drawing],
    (drawing) => element.setAttribute("aria-pressed", String(drawing)),
  );
  return element;
}

/** Shown while drawing: what to do, and a way to start again. */
export function drawingBar({ playground, store }: Ui): HTMLElement {
  const count = h("span");
  const element = h(
    "div",
    { class: "drawing-bar row" },
    h("p", { class: "help" }, "Click for one point, or drag to spray. ", count),
    button("Blank page", () => startBlankPage(playground), { class: "quiet" }),
  );
  store.watch(
    ({ drawing, scene }) => [drawing, scene.data],
    (drawing, data) => {
      element.hidden = !drawing;
      setText(count, isTarget(data) ? "" : `${plural(data.points.length / 2, "point")} so far.`);
    },
  );
  return element;
}
