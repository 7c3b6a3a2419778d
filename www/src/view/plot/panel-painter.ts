import { axesOf, isDrawing, isTarget } from "../../state/scene.js";
import type { State } from "../../state/state.js";
import { homeBounds, visibleBounds } from "../../state/viewport.js";
import type { Layer } from "../../worker/layers.js";
import { MOST_POINTS_SHOWN } from "../../worker/run-info.js";
import { type Palette, seriesColour } from "../kit/palette.js";
import { paintAtoms, paintEllipses, paintTrails } from "./atom-layers.js";
import { magnification, paintAxes, plotBox } from "./axes.js";
import { CachedLayer } from "./cached-layer.js";
import { HeatImage, paintClusters, paintContours, paintTruth } from "./density-layers.js";
import { outline, type Pen } from "./pen.js";
import { PointCloud, paintVectors } from "./point-cloud.js";
import type { PlotSource } from "./surface.js";
import { Projection, type Surface } from "./surface.js";

/** Crosses cost more than dots, so only the newest are drawn. */
const MOST_CROSSES = 1000;

export function projectionFor(source: PlotSource, width: number, height: number): Projection {
  const { scene, runs } = source.state;
  const axes = axesOf(scene.data, source.engine.catalogue);
  // A drawing's extent changes with every stroke, and must not move the plot under the pen.
  const home = homeBounds(isDrawing(scene.data) ? [] : runs);
  const box = plotBox(width, height, axes, home.y);
  return new Projection(visibleBounds({ scene, runs, plotSize: [box.width, box.height] }), box);
}

/** Paints one panel's layers in order, and keeps the images that outlast a frame. */
export class PanelPainter {
  readonly #backdrop = new CachedLayer();
  readonly #heat = new HeatImage();
  readonly #cloud = new PointCloud();

  paint(
    source: PlotSource,
    panel: number,
    pen: Pen,
    size: readonly [number, number],
    palette: Palette,
  ): void {
    const { state } = source;
    const projection = projectionFor(source, ...size);
    const magnify = magnification(...size);
    const [run, picture] = [state.runs[panel], state.pictures[panel]];
    const { data, layers } = state.scene;
    const axes = axesOf(data, source.engine.catalogue);
    const truth = (layers.includes("truth") && run?.truth) || null;
    const { box, bounds } = projection;
    const inputs = [palette, truth, data, box.left, ...bounds.x, ...bounds.y];
    this.#backdrop.paint(pen, size, inputs, (backdrop) => {
      backdrop.lines([outline(box)], { fill: palette.wash });
      if (truth)
        backdrop.clipped(box, () => paintTruth(backdrop, projection, truth, palette, magnify));
      paintAxes(backdrop, projection, axes, palette, magnify);
    });
    pen.clipped(box, () => {
      if (run && picture) {
        const colour = seriesColour(palette, panel);
        this.#paintLayers(source, {
          pen,
          projection,
          palette,
          panel,
          colour,
          state,
          run,
          picture,
          magnify,
        });
      }
      if (state.drawing) paintFreshInk(pen, projection, palette, state, panel);
    });
  }

  #paintLayers(source: PlotSource, surface: Surface): void {
    const { picture, colour, state } = surface;
    const shows = (layer: Layer): boolean => state.scene.layers.includes(layer);
    if (shows("density") && picture.heat) this.#heat.paint(surface, picture.heat, colour);
    for (const painter of source.painters) painter(surface);
    if (shows("data")) this.#paintData(surface);
    if (shows("continued")) paintContinued(surface);
    if (shows("contours")) paintContours(surface);
    if (shows("trails")) paintTrails(surface);
    if (shows("ellipses")) paintEllipses(surface);
    if (shows("atoms")) paintAtoms(surface);
    if (shows("data")) paintLatest(surface);
    if (shows("clusters")) paintClusters(surface);
  }

  #paintData({ pen, projection, palette, run, picture }: Surface): void {
    const { membership, frame } = picture;
    this.#cloud.paint(pen, projection, {
      points: run.arrivals,
      count: Math.min(frame.arrived, MOST_POINTS_SHOWN),
      total: run.arrivals.length / 2,
      colours: membership ? palette.clusters : [palette.dot],
      membership,
    });
  }
}

function paintContinued({ pen, projection, palette, picture, magnify }: Surface): void {
  const pixels = projection.line(picture.continued?.slice(-2 * MOST_CROSSES) ?? []);
  const arm = 2 * magnify;
  const strokes: number[][] = [];
  for (let at = 0; at < pixels.length; at += 2) {
    const [x, y] = [pixels[at] ?? 0, pixels[at + 1] ?? 0];
    strokes.push([x - arm, y - arm, x + arm, y + arm], [x - arm, y + arm, x + arm, y - arm]);
  }
  pen.lines(strokes, { stroke: palette.ink, width: 0.8, opacity: 0.6 });
}

/** A ring round the point just learned from. At speed it would only flicker. */
function paintLatest({ pen, projection, palette, picture, run, state, magnify }: Surface): void {
  const { latest, step } = picture.frame;
  const fast = state.playing && state.scene.speed > 0.05;
  if (!latest || fast || step >= run.plan.totalSteps) return;
  pen.ellipse(...projection.point(latest), 5 * magnify, 5 * magnify, 0, {
    stroke: palette.ink,
    width: 1.3,
  });
}

/** Drawn points show at once, before the flow has reached them. */
function paintFreshInk(
  pen: Pen,
  projection: Projection,
  palette: Palette,
  state: State,
  panel: number,
): void {
  const { data } = state.scene;
  if (isTarget(data)) return;
  const total = data.points.length / 2;
  const seen = state.pictures[panel]?.frame.arrived ?? 0;
  const points = data.points.subarray(2 * Math.max(seen, total - MOST_CROSSES));
  paintVectors(pen, projection, {
    points,
    count: points.length / 2,
    total,
    colours: [palette.muted],
    membership: null,
  });
}
