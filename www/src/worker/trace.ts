import type { Engine } from "../engine/engine.js";
import type { StepTrace } from "../engine/types.js";
import { seek, stagedRun } from "./stage.js";

const SEARCH_MS = 200;

interface Place {
  panel: number;
  step: number;
}

/** The step that follows this one, taken apart; where none does, the step that led here. */
export function* traceStage(
  engine: Engine,
  { panel, step }: Place,
): Generator<number | undefined, StepTrace | null> {
  const staged = stagedRun(engine, panel);
  const { run } = staged;
  yield* seek(staged, step);
  const next = run.trace();
  if (next || run.step === 0) return next;
  yield* seek(staged, run.step - 1);
  return run.trace();
}

/** The next step after this one from which a panel's run resamples, if one is found soon. */
export function* findResampling(
  engine: Engine,
  { panel, step }: Place,
): Generator<number | undefined, number | null> {
  const staged = stagedRun(engine, panel);
  const { run } = staged;
  yield* seek(staged, step);
  const deadline = performance.now() + SEARCH_MS;
  for (let trace = run.trace(); trace && performance.now() < deadline; ) {
    run.seek(trace.step);
    trace = run.trace();
    if (trace?.parents) return run.step;
  }
  return null;
}
