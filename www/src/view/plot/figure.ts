/** The panels as a figure to keep: titles, plots and legend, in the light theme. */
import { panelTitles } from "../../state/panels.js";
import { lastStep, shownStep } from "../../state/state.js";
import { formatCount } from "../kit/format.js";
import { PALETTES } from "../kit/palette.js";
import { KEY_SIZE, keyColour, keyOf, MARK_KEYS } from "./legend-keys.js";
import { PanelPainter, projectionFor } from "./panel-painter.js";
import { CanvasPen, outline, type Pen } from "./pen.js";
import type { PlotSource } from "./surface.js";
import { SvgPen } from "./svg-pen.js";

const GAP = 20;
const LINE = 18;
const PNG_RESOLUTION = 3;
const LETTER_WIDTH = 6.6;

/** Breaks items into lines no wider than `room`. */
function wrap<Item>(items: Item[], widthOf: (item: Item) => number, room: number): Item[][] {
  const lines: Item[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const item of items) {
    used += widthOf(item);
    if (used > room) {
      lines.push([]);
      used = widthOf(item);
    }
    lines.at(-1)?.push(item);
  }
  return lines;
}

export function paintFigure<Used extends Pen>(
  source: PlotSource,
  penFor: (width: number, height: number) => Used,
): Used {
  const { state } = source;
  const palette = PALETTES.light;
  // The plot keeps its shape on screen, so that the figure shows the same part of the plane.
  const { box } = projectionFor(source, ...state.plotSize);
  const size = [state.plotSize[0] + box.left, 2 * state.plotSize[1] - box.height] as const;
  const titles = panelTitles(state.scene.panels, source.engine).map((title) => ({
    ...title,
    lines: wrap(title.difference.split(" "), (word) => LETTER_WIDTH * (word.length + 1), box.width),
  }));
  const heading =
    LINE * (1 + Math.max(...titles.map((title) => (title.difference ? title.lines.length : 0)))) +
    4;
  const columns = titles.length === 4 ? 2 : titles.length;
  const width = GAP + columns * (size[0] + GAP);
  const foot = GAP + (titles.length / columns) * (heading + size[1] + GAP);
  const keyWidth = ({ label }: { label: string }): number =>
    KEY_SIZE + GAP + LETTER_WIDTH * label.length;
  const keys = [...state.scene.layers.map((layer) => keyOf(layer, state)), ...MARK_KEYS].filter(
    (key) => key.applies?.(state) ?? true,
  );
  const legend = wrap(keys, keyWidth, width - 2 * GAP - box.left);
  const height = foot + LINE * (legend.length + 1) + GAP;

  const pen = penFor(width, height);
  const text = { fill: palette.muted, size: 12 };
  pen.lines([outline({ left: 0, top: 0, width, height })], { fill: palette.paper });
  titles.forEach(({ geometry, lines }, panel) => {
    const left = GAP + (panel % columns) * (size[0] + GAP);
    const top = GAP + Math.floor(panel / columns) * (heading + size[1] + GAP);
    pen.text(geometry, left + box.left, top + 6, { fill: palette.ink, size: 14, bold: true });
    for (const [row, words] of lines.entries()) {
      pen.text(words.join(" "), left + box.left, top + 6 + LINE * (row + 1), text);
    }
    pen.shifted(left, top + heading, () =>
      new PanelPainter().paint(source, panel, pen, size, palette),
    );
  });
  legend.forEach((line, row) => {
    let left = GAP + box.left;
    for (const key of line) {
      pen.shifted(left, foot + LINE * row - KEY_SIZE / 2, () =>
        key.draw(pen, keyColour(state, palette), palette),
      );
      pen.text(key.label, left + KEY_SIZE + 5, foot + LINE * row, text);
      left += keyWidth(key);
    }
  });
  const step = `Step ${formatCount(shownStep(state.pictures))} of ${formatCount(lastStep(state.runs))}`;
  pen.text(step, GAP + box.left, foot + LINE * legend.length + 4, text);
  return pen;
}

export function figureSvg(source: PlotSource): Blob {
  return paintFigure(source, (width, height) => new SvgPen(width, height)).toBlob();
}

export function figurePng(source: PlotSource): Promise<Blob> {
  const canvas = document.createElement("canvas");
  paintFigure(source, (width, height) => new CanvasPen(canvas, width, height, PNG_RESOLUTION));
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error("the figure is too large to save")),
    );
  });
}
