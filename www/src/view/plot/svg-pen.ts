import { type Attributes, svg, uniqueId } from "../kit/dom.js";
import { FONT } from "../kit/palette.js";
import type { Box, Pen, Style, TextStyle } from "./pen.js";

const round = (length: number = 0): number => Math.round(100 * length) / 100;

function paint({ fill = "none", stroke, width, dash, opacity }: Style): Attributes {
  return {
    fill,
    stroke,
    opacity,
    "stroke-width": width,
    "stroke-dasharray": dash?.join(" ") || null,
  };
}

function place({ left, top, width, height }: Box): Attributes {
  return { x: round(left), y: round(top), width: round(width), height: round(height) };
}

/** Characters that XML cannot hold, even escaped. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

export class SvgPen implements Pen {
  readonly resolution = 2;
  readonly vector = true;
  readonly #root: SVGSVGElement;
  #parent: SVGElement;

  constructor(width: number, height: number) {
    this.#root = svg("svg", {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": FONT,
      "fill-rule": "evenodd",
      "stroke-linejoin": "round",
    });
    this.#parent = this.#root;
  }

  lines(lines: readonly ArrayLike<number>[], style: Style): void {
    const d = lines
      .map((line) => `M${Array.from(line, (value) => round(value)).join(" ")}`)
      .join("");
    if (d) this.#parent.append(svg("path", { d, ...paint(style) }));
  }

  ellipse(x: number, y: number, rx: number, ry: number, angle: number, style: Style): void {
    const [cx, cy] = [round(x), round(y)];
    const transform = angle !== 0 && `rotate(${round((angle * 180) / Math.PI)} ${cx} ${cy})`;
    const shape = { cx, cy, rx: round(rx), ry: round(ry), transform };
    this.#parent.append(svg("ellipse", { ...shape, ...paint(style) }));
  }

  text(text: string, x: number, y: number, style: TextStyle): void {
    const attributes = {
      transform: `translate(${round(x)} ${round(y)})${style.upright ? " rotate(-90)" : ""}`,
      dy: "0.35em",
      fill: style.fill,
      "font-size": style.size,
      "font-weight": style.bold && 600,
      "text-anchor": style.align,
    };
    this.#parent.append(svg("text", attributes, text.replace(UNWRITABLE, " ")));
  }

  image(source: HTMLCanvasElement, box: Box): void {
    const href = source.toDataURL();
    this.#parent.append(svg("image", { href, preserveAspectRatio: "none", ...place(box) }));
  }

  clipped(box: Box, draw: () => void): void {
    const id = uniqueId();
    this.#parent.append(svg("clipPath", { id }, svg("rect", place(box))));
    this.#group({ "clip-path": `url(#${id})` }, draw);
  }

  shifted(x: number, y: number, draw: () => void): void {
    this.#group({ transform: `translate(${round(x)} ${round(y)})` }, draw);
  }

  #group(attributes: Attributes, draw: () => void): void {
    const outer = this.#parent;
    this.#parent = outer.appendChild(svg("g", attributes));
    draw();
    this.#parent = outer;
  }

  toBlob(): Blob {
    return new Blob([new XMLSerializer().serializeToString(this.#root)], { type: "image/svg+xml" });
  }
}
