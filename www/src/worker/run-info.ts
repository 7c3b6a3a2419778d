import type { Engine } from "../engine/engine.js";
import type { Run } from "../engine/run.js";
import type { Plan } from "../engine/types.js";
import { type Contours, wholeContours } from "./contours.js";

/** More points than this add nothing to a picture. The fit uses them all. */
export const MOST_POINTS_SHOWN = 200_000;

/** What does not change during a run. */
export interface RunInfo {
  plan: Plan;
  /** The data in order of arrival, interleaved, up to `MOST_POINTS_SHOWN`. */
  arrivals: Float64Array;
  truth: Contours | null;
}

export function describeRun(engine: Engine, run: Run): RunInfo {
  const { plan } = run;
  return {
    plan,
    arrivals: run.arrivals().slice(0, 2 * MOST_POINTS_SHOWN),
    truth: plan.truth && wholeContours(engine, plan.truth),
  };
}
