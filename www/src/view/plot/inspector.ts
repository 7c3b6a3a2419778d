import type { Frame, Point } from "../../engine/types.js";
import { axesOf } from "../../state/scene.js";
import { h } from "../kit/dom.js";
import { formatShare } from "../kit/format.js";
import { PALETTES } from "../kit/palette.js";
import type { Ui } from "../ui.js";
import { readAxes } from "../units.js";
import type { Pen } from "./pen.js";
import { atomRadius, type Projection } from "./surface.js";

/** How far outside an atom a pointer still picks it, in pixels. */
const REACH = 10;

/** The details of one atom, which follow it as it moves. */
export class Inspector {
  readonly element = h("div", { class: "tooltip", hidden: true });
  readonly #ui: Ui;
  readonly #panel: number;
  #id: number | null = null;

  constructor(ui: Ui, panel: number) {
    this.#ui = ui;
    this.#panel = panel;
  }

  get #frame(): Frame | undefined {
    return this.#ui.store.state.pictures[this.#panel]?.frame;
  }

  pickNear(at: Point | null, projection: Projection): void {
    const frame = this.#frame;
    let [nearest, least]: [number | null, number] = [null, REACH];
    if (at && frame && this.#ui.playground.scene.layers.includes("atoms")) {
      for (const [index, mean] of frame.atoms.means.entries()) {
        const [x, y] = projection.point(mean);
        const gap =
          Math.hypot(x - at[0], y - at[1]) -
          atomRadius(frame.atoms.weights[index] ?? 0, projection);
        if (gap < least) [nearest, least] = [frame.ids[index] ?? null, gap];
      }
    }
    this.#pick(nearest);
  }

  /** Steps through the atoms from the heaviest down. */
  pickNext(direction: 1 | -1): void {
    const frame = this.#frame;
    if (!frame) return;
    const weight = (id: number): number => frame.atoms.weights[frame.ids.indexOf(id)] ?? 0;
    const order = frame.ids.toSorted((first, second) => weight(second) - weight(first));
    const next = this.#id === null ? 0 : order.indexOf(this.#id) + direction;
    this.#pick(order.at(next % order.length) ?? null);
  }

  #pick(id: number | null): void {
    if (id !== this.#id) this.#ui.repaint();
    this.#id = id;
  }

  paint(pen: Pen, projection: Projection): void {
    const { state } = this.#ui.store;
    const frame = this.#frame;
    const index = frame?.ids.indexOf(this.#id ?? -1) ?? -1;
    const [mean, covariance] = [frame?.atoms.means[index], frame?.atoms.covariances[index]];
    if (this.element.hidden !== !mean) this.element.hidden = !mean;
    if (!mean || !covariance) return;
    const weight = frame?.atoms.weights[index] ?? 0;
    const [x, y] = projection.point(mean);
    const radius = atomRadius(weight, projection) + 2;
    const stroke = PALETTES[state.theme].ink;
    pen.clipped(projection.box, () => {
      pen.ellipse(x, y, radius, radius, 0, { stroke, width: 1.5 });
      pen.ellipse(x, y, ...projection.ellipse(covariance), { stroke, opacity: 0.6 });
    });

    const axes = axesOf(state.scene.data, this.#ui.playground.engine.catalogue);
    const lines = readAxes(axes, mean, covariance).map(({ name, centre, spread }) =>
      h("div", {}, h("span", {}, `${name} `), `${centre} ${spread}`),
    );
    this.element.replaceChildren(
      h("b", {}, `Atom ${this.#id}, weight ${formatShare(weight)}`),
      ...lines,
    );
    // In the corner farthest from the atom, so as never to hide it or leave the panel.
    const { left, top, width, height } = projection.box;
    const [onLeft, onTop] = [x > left + width / 2, y > top + height / 3];
    this.element.style.inset = `${onTop ? "6px" : "auto"} ${onLeft ? "auto" : "6px"} ${onTop ? "auto" : `calc(100% - ${top + height - 6}px)`} ${onLeft ? `${left + 6}px` : "auto"}`;
    this.element.setAttribute("aria-live", state.playing ? "off" : "polite");
  }
}
