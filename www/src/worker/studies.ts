import type { Engine } from "../engine/engine.js";
import type { Bounds, StudyPlan, Trial } from "../engine/types.js";
import { type Contours, wholeContours } from "./contours.js";

/** Of a grid, an example keeps only the atoms that are heavy enough to be among so many. */
const MOST_DRAWN = 2000;

/** The target of a study, for its example fits to be drawn on. */
export interface Backdrop {
  bounds: Bounds;
  truth: Contours | null;
}

export function studyBackdrop(engine: Engine, { target }: StudyPlan): Backdrop {
  const run = engine.run({ target }, { preset: "paper-paw" });
  const { bounds, truth } = run.plan;
  run.free();
  return { bounds, truth: truth && wholeContours(engine, truth) };
}

/** Only the first repeat keeps its atoms, as the example; the rest would be a burden to send. */
export function studyTrial(
  engine: Engine,
  { plan, n, repeat }: { plan: StudyPlan; n: number; repeat: number },
): Trial {
  const trial = engine.runTrial(plan, n, repeat);
  const arms = trial.arms.map((arm) => {
    const { weights, means, covariances } = arm.atoms;
    const isKept = (_: unknown, atom: number): boolean =>
      repeat === 0 && (weights.length <= MOST_DRAWN || (weights[atom] ?? 0) > 1 / MOST_DRAWN);
    const atoms = {
      weights: weights.filter(isKept),
      means: means.filter(isKept),
      covariances: covariances.filter(isKept),
    };
    return { ...arm, atoms };
  });
  return { ...trial, arms };
}
