/** All that a panel draws of one step, worked out away from the main thread. */

import { zoomed } from "../engine/bounds.js";
import type { Density } from "../engine/density.js";
import type { Engine } from "../engine/engine.js";
import type { Run } from "../engine/run.js";
import type { Bounds, Cluster, Frame, Grid, Point, Scores } from "../engine/types.js";
import { MASSES, type Ring, traceContours } from "./contours.js";
import type { Layer } from "./layers.js";
import type { RunInfo } from "./run-info.js";

/** Cells of the density's grid, in a passing picture and in one at rest. */
const ROUGH_CELLS = 64 * 64;
const DETAILED_CELLS = 180 * 180;
/** Points assigned to clusters in one go. A passing picture has time for one such batch. */
const ASSIGNMENT_BATCH = 2000;

export interface PictureRequest {
  step: number;
  layers: readonly Layer[];
  bounds: Bounds;
  plotSize: readonly [number, number];
  /** At rest there is time for a finer grid, the clusters and exact scores. */
  detailed: boolean;
}

export interface Heat {
  grid: Grid;
  /** From 0 to 255 for each cell. */
  shades: Uint8Array;
}

/** A part is null where its layer is off, or where it waits for a detailed picture. */
export interface Picture {
  frame: Frame;
  detailed: boolean;
  heat: Heat | null;
  contours: Ring[][] | null;
  continued: Float64Array | null;
  trails: Point[][] | null;
  clusters: Cluster[] | null;
  /** The cluster of each point that has arrived. */
  membership: Uint32Array | null;
  scores: Scores | null;
  /** Why the run stopped short of the step asked for. */
  failure: string | null;
}

function gridFor({ bounds, plotSize: [width, height], detailed }: PictureRequest): Grid {
  const cell = Math.sqrt((width * height) / (detailed ? DETAILED_CELLS : ROUGH_CELLS));
  const count = (length: number): number => Math.max(8, Math.round(length / cell));
  // Wider than the view, which hides where contours are closed along the grid's edge.
  return { bounds: zoomed(bounds, 1.06), columns: count(width), rows: count(height) };
}

/** Saturates gently, so that one sharp peak does not wash out the rest. */
function shade(density: Float64Array, typical: number): Uint8Array {
  const shades = new Uint8Array(density.length);
  for (let cell = 0; cell < shades.length; cell++) {
    const relative = (density[cell] ?? 0) / typical;
    shades[cell] = (255 * relative) / (relative + 1);
  }
  return shades;
}

function* assign(density: Density, points: Float64Array): Generator<undefined, Uint32Array> {
  const membership = new Uint32Array(points.length / 2);
  for (let start = 0; start < membership.length; start += ASSIGNMENT_BATCH) {
    const batch = points.subarray(2 * start, 2 * (start + ASSIGNMENT_BATCH));
    membership.set(density.assign(batch).cluster, start);
    yield;
  }
  return membership;
}

export function* takePicture(
  engine: Engine,
  run: Run,
  { arrivals, truth }: RunInfo,
  request: PictureRequest,
): Generator<undefined, Omit<Picture, "failure">> {
  const { detailed } = request;
  const wants = (layer: Layer): boolean => request.layers.includes(layer);
  const frame = run.frame();
  const density = engine.density(frame.mixture);
  try {
    let heat: Heat | null = null;
    let contours: Ring[][] | null = null;
    if (wants("density") || wants("contours")) {
      const grid = gridFor(request);
      const values = density.onGrid(grid);
      // The truth gives every panel the same scale of shades.
      const levels = wants("contours") || !truth ? density.contourLevels(MASSES) : [];
      const typical = (truth?.levels ?? levels)[0] ?? 1;
      if (wants("density")) heat = { grid, shades: shade(values, typical) };
      if (wants("contours")) contours = traceContours(values, grid, levels);
    }
    if (detailed) yield;
    const clusters = detailed || wants("clusters") ? density.clusters() : null;
    const seen = arrivals.subarray(0, 2 * frame.arrived);
    const colours = wants("clusters") && (detailed || frame.arrived <= ASSIGNMENT_BATCH);
    return {
      frame,
      detailed,
      heat,
      contours,
      continued: wants("continued") && frame.continued > 0 ? run.continuedPoints() : null,
      trails: wants("trails") ? run.trails() : null,
      clusters,
      scores: detailed ? run.scores() : null,
      membership: colours ? yield* assign(density, seen) : null,
    };
  } finally {
    density.free();
  }
}
