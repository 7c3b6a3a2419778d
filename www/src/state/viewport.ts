/** Which part of the plane the panels show. */
import type { Bounds, Point } from "../engine/types.js";
import type { RunInfo } from "../worker/stage.js";
import { isTarget, type Scene } from "./scene.js";
import type { State } from "./state.js";

type Range = Bounds["x"];

const BLANK: Bounds = { x: [-3, 3], y: [-3, 3] };
/** Beyond this ratio of spans, equal scales would squash the data into a strip. */
const MOST_UNEQUAL_SPANS = 3;

export const span = ([low, high]: Range): number => high - low;
export const middle = ([low, high]: Range): number => low / 2 + high / 2;

function scaled([low, high]: Range, factor: number, about: number): Range {
  return [about + (low - about) * factor, about + (high - about) * factor];
}

export function zoomed(bounds: Bounds, factor: number, about?: Point): Bounds {
  const [x, y] = about ?? [middle(bounds.x), middle(bounds.y)];
  return { x: scaled(bounds.x, factor, x), y: scaled(bounds.y, factor, y) };
}

/** Moved by shares of its own width and height. */
export function panned({ x, y }: Bounds, right: number, up: number): Bounds {
  const [dx, dy] = [right * span(x), up * span(y)];
  return { x: [x[0] + dx, x[1] + dx], y: [y[0] + dy, y[1] + dy] };
}

/** Whether f64 can still tell the pixels of this view apart. */
export function isDrawable(bounds: Bounds): boolean {
  return [bounds.x, bounds.y].every(
    (range) => span(range) < 1e300 && span(range) > Math.max(1e-300, 1e-14 * Math.abs(range[0])),
  );
}

function sharesUnits({ data }: Scene, runs: readonly RunInfo[]): boolean {
  return isTarget(data) ? runs[0]?.plan.truth !== null : data.columns.join() === "x,y";
}

/** The view that fits the data. */
export function homeBounds(runs: readonly RunInfo[]): Bounds {
  return runs[0]?.plan.bounds ?? BLANK;
}

/** The scene's view, widened to give both axes one scale where they have one unit. */
export function visibleBounds({
  scene,
  runs,
  plotSize: [width, height],
}: Pick<State, "scene" | "runs" | "plotSize">): Bounds {
  const bounds = scene.view ?? homeBounds(runs);
  const { x, y } = bounds;
  const unequal = Math.max(span(x) / span(y), span(y) / span(x));
  if (!sharesUnits(scene, runs) || unequal > MOST_UNEQUAL_SPANS) return bounds;
  const stretch = width / height / (span(x) / span(y));
  return stretch > 1
    ? { x: scaled(x, stretch, middle(x)), y }
    : { x, y: scaled(y, 1 / stretch, middle(y)) };
}
