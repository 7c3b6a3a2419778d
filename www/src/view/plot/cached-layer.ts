import { sameItems } from "../../state/store.js";
import { CanvasPen, type Pen } from "./pen.js";

/** A drawing kept as an image until its inputs change. Text and dashes are slow to draw afresh. */
export class CachedLayer {
  #canvas: HTMLCanvasElement | undefined;
  #drawnFor: unknown[] = [];

  paint(
    pen: Pen,
    size: readonly [number, number],
    inputs: unknown[],
    draw: (pen: Pen) => void,
  ): void {
    if (!(pen instanceof CanvasPen)) {
      draw(pen);
      return;
    }
    this.#canvas ??= document.createElement("canvas");
    const { resolution } = pen;
    const wanted = [...inputs, ...size, resolution];
    if (!sameItems(wanted, this.#drawnFor)) draw(new CanvasPen(this.#canvas, ...size, resolution));
    this.#drawnFor = wanted;
    // Pixel for pixel, which is both sharp and quick.
    const { width, height } = this.#canvas;
    pen.copy(this.#canvas, {
      left: 0,
      top: 0,
      width: width / resolution,
      height: height / resolution,
    });
  }
}
