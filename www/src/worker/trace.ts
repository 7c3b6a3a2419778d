import type { Engine } from "../engine/engine.js";
import type { StepTrace } from "../engine/types.js";
import { stagedRuns } from "./stage.js";

const SEARCH_MS = 200;

/** The next step of a panel's run, taken apart. */
export function traceStage(engine: Engine, panel: number): StepTrace | null {
  return stagedRuns(engine)[panel]?.run.trace() ?? null;
}

/** The next step after this one from which a panel's run resamples, if one is found soon. */
export function findResampling(engine: Engine, panel: number): number | null {
  const run = stagedRuns(engine)[panel]?.run;
  if (!run) return null;
  const [home, deadline] = [run.step, performance.now() + SEARCH_MS];
  try {
    for (let trace = run.trace(); trace && performance.now() < deadline; ) {
      run.seek(trace.step);
      trace = run.trace();
      if (trace?.parents) return run.step;
    }
    return null;
  } finally {
    run.seek(home);
  }
}
