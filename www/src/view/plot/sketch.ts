import { h } from "../kit/dom.js";
import type { Host } from "../kit/host.js";
import { PALETTES, type Palette } from "../kit/palette.js";
import { CanvasPen, type Pen } from "./pen.js";

/** A picture that can be laid out at any width, on screen or in a file. */
export interface Drawing {
  /** Stands for the picture in a screen reader. */
  label: string;
  height(width: number): number;
  paint(pen: Pen, width: number, palette: Palette): void;
}

/** A canvas that shows a drawing, and follows its container's width and the theme. */
export class Sketch {
  readonly element: HTMLCanvasElement = h("canvas", { role: "img", hidden: true });
  readonly #host: Host;
  #drawing: Drawing | null = null;

  constructor(host: Host) {
    this.#host = host;
    this.element.style.width = "100%";
    const { window } = host.playground;
    // Painting sets the height, which an observer may not do in its own callback.
    const resizes = new window.ResizeObserver(() =>
      window.requestAnimationFrame(() => this.#paint()),
    );
    resizes.observe(this.element);
    host.playground.signal.addEventListener("abort", () => resizes.disconnect());
    host.store.watch(
      ({ theme }) => [theme],
      () => this.#paint(),
    );
  }

  show(drawing: Drawing | null): void {
    this.#drawing = drawing;
    this.element.hidden = drawing === null;
    this.element.style.display = drawing ? "block" : "none";
    this.element.setAttribute("aria-label", drawing?.label ?? "");
    this.#paint();
  }

  #paint(): void {
    const width = this.element.clientWidth;
    if (!this.#drawing || width === 0) return;
    const height = Math.round(this.#drawing.height(width));
    this.element.style.height = `${height}px`;
    const { devicePixelRatio } = this.#host.playground.window;
    const pen = new CanvasPen(this.element, width, height, devicePixelRatio);
    this.#drawing.paint(pen, width, PALETTES[this.#host.store.state.theme]);
  }
}
