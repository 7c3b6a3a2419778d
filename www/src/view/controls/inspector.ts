import type { Frame, Point } from "../../engine/types.js";
import { axesOf } from "../../state/scene.js";
import { h } from "../kit/dom.js";
import { formatShare } from "../kit/format.js";
import { PALETTES } from "../kit/palette.js";
import { readAxes } from "../kit/units.js";
import { type Stack, stacks } from "../plot/atom-layers.js";
import type { Pen } from "../plot/pen.js";
import { atomRadius, type Projection } from "../plot/surface.js";
import type { Ui } from "./ui.js";

/** How far outside an atom a pointer still picks it, in pixels. */
const REACH = 10;

/** The details of one atom, which follow it as it moves. */
export class Inspector {
  readonly element = h("div", { class: "tooltip", hidden: true });
  readonly #ui: Ui;
  readonly #panel: number;
  #id: number | undefined;

  constructor(ui: Ui, panel: number) {
    this.#ui = ui;
    this.#panel = panel;
  }

  get #frame(): Frame | undefined {
    return this.#ui.store.state.pictures[this.#panel]?.frame;
  }

  get #stacks(): Stack[] {
    return this.#frame ? stacks(this.#frame.atoms) : [];
  }

  readonly #isPicked = ({ first }: Stack): boolean => this.#frame?.ids[first] === this.#id;

  pickNear(at: Point | null, projection: Projection): void {
    if (!at || !this.#ui.playground.scene.layers.includes("atoms")) {
      this.#pick(undefined);
      return;
    }
    const gap = ({ mean, weight }: Stack): number => {
      const [x, y] = projection.point(mean);
      return Math.hypot(x - at[0], y - at[1]) - atomRadius(weight, projection);
    };
    const near = this.#stacks.filter((stack) => gap(stack) < REACH);
    this.#pick(near.sort((first, second) => gap(first) - gap(second))[0]);
  }

  /** Steps through the atoms from the heaviest down. */
  pickNext(direction: 1 | -1): void {
    const all = this.#stacks;
    const now = all.findIndex(this.#isPicked);
    this.#pick(all.at(now < 0 ? 0 : (now + direction) % all.length));
  }

  #pick(stack: Stack | undefined): void {
    const id = stack && this.#frame?.ids[stack.first];
    if (id !== this.#id) this.#ui.repaint();
    this.#id = id;
  }

  paint(pen: Pen, projection: Projection): void {
    const { store, playground } = this.#ui;
    const stack = this.#id === undefined ? undefined : this.#stacks.find(this.#isPicked);
    const covariance = stack && this.#frame?.atoms.covariances[stack.first];
    this.element.toggleAttribute("hidden", !stack);
    if (!stack || !covariance) return;
    const { mean, weight, count } = stack;
    const [x, y] = projection.point(mean);
    const radius = atomRadius(weight, projection) + 2;
    const stroke = PALETTES[store.state.theme].ink;
    pen.clipped(projection.box, () => {
      pen.ellipse(x, y, radius, radius, 0, { stroke, width: 1.5 });
      pen.ellipse(x, y, ...projection.ellipse(covariance), { stroke, opacity: 0.6 });
    });

    const axes = axesOf(playground.scene.data, playground.engine.catalogue);
    const name = count === 1 ? `Atom ${this.#id}` : `${count} atoms`;
    this.element.replaceChildren(
      h("b", {}, `${name}, weight ${formatShare(weight)}`),
      ...readAxes(axes, mean, covariance).map(({ name, centre, spread }) =>
        h("div", {}, h("span", {}, `${name} `), `${centre} ${spread}`),
      ),
    );
    // In a corner away from the atom, so as never to hide it or leave the panel.
    const { left, top, width, height } = projection.box;
    this.element.classList.toggle("right", x < left + width / 2);
    this.element.classList.toggle("low", y < top + height / 3);
    this.element.setAttribute("aria-live", store.state.playing ? "off" : "polite");
  }
}
