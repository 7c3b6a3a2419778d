import type { Contours } from "../../worker/contours.js";
import type { Heat } from "../../worker/picture.js";
import { channels, clusterColour, type Palette } from "../kit/palette.js";
import { context2d, type Pen } from "./pen.js";
import type { Projection, Surface } from "./surface.js";

/** Line widths of the 50, 80 and 95% contours. */
const CONTOUR_WIDTHS = [1.7, 1.1, 0.6];
const DEEPEST_SHADE = 0.62;

/** A grid of shades as an image in one colour, made again only when either changes. */
export class HeatImage {
  readonly #canvas = document.createElement("canvas");
  #heat: Heat | null = null;
  #colour = "";

  paint(
    { pen, projection }: Pick<Surface, "pen" | "projection">,
    heat: Heat,
    colour: string,
  ): void {
    if (heat !== this.#heat || colour !== this.#colour) this.#render(heat, colour);
    pen.image(this.#canvas, projection.rectangle(heat.grid.bounds));
  }

  #render(heat: Heat, colour: string): void {
    const { columns, rows } = heat.grid;
    const image = new ImageData(columns, rows);
    const { data } = image;
    const [red, green, blue] = channels(colour);
    for (let row = 0, at = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        data[at++] = red;
        data[at++] = green;
        data[at++] = blue;
        data[at++] = DEEPEST_SHADE * (heat.shades[(rows - 1 - row) * columns + column] ?? 0);
      }
    }
    if (this.#canvas.width !== columns) this.#canvas.width = columns;
    if (this.#canvas.height !== rows) this.#canvas.height = rows;
    context2d(this.#canvas).putImageData(image, 0, 0);
    this.#heat = heat;
    this.#colour = colour;
  }
}

export function paintTruth(
  pen: Pen,
  projection: Projection,
  truth: Contours,
  palette: Palette,
  magnify: number,
): void {
  truth.rings.forEach((rings, level) => {
    const lines = rings.map((ring) => projection.line(ring));
    pen.lines(lines, {
      stroke: palette.ink,
      width: 0.8 * magnify,
      dash: [3, 3],
      opacity: 0.62 - 0.14 * level,
    });
  });
}

export function paintContours({ pen, projection, colour, picture, magnify }: Surface): void {
  picture.contours?.forEach((rings, level) => {
    const lines = rings.map((ring) => projection.line(ring));
    pen.lines(lines, { stroke: colour, width: magnify * (CONTOUR_WIDTHS[level] ?? 1) });
  });
}

/** Each cluster's spread, at two standard deviations, and its number. */
export function paintClusters({ pen, projection, palette, picture, magnify }: Surface): void {
  picture.clusters?.forEach(({ centre, covariance }, index) => {
    const [x, y] = projection.point(centre);
    const [rx, ry, angle] = projection.ellipse(covariance);
    const stroke = clusterColour(palette, index);
    pen.ellipse(x, y, 2 * rx, 2 * ry, angle, { stroke, width: 1.4 * magnify, dash: [7, 4] });
    // The number sits at the top of the ellipse, clear of the atoms, unless that is out of view.
    const [[, xy], [, yy]] = covariance;
    const top = projection.point([
      centre[0] + (2 * xy) / Math.sqrt(yy),
      centre[1] + 2 * Math.sqrt(yy),
    ]);
    const radius = 8.5 * magnify;
    const [left, middle] = projection.contains([top[0], top[1] - radius]) ? top : [x, y];
    pen.ellipse(left, middle, radius, radius, 0, { fill: palette.paper, stroke, width: 1.3 });
    pen.text(String(index + 1), left, middle + 0.5, {
      fill: palette.ink,
      size: 10 * magnify,
      bold: true,
      align: "middle",
    });
  });
}
