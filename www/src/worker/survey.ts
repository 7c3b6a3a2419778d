import type { Engine } from "../engine/engine.js";
import type { Scores } from "../engine/types.js";
import { Pace } from "./pace.js";
import { stagedRuns } from "./stage.js";

const REPORT_EVERY_MS = 120;
/** Checkpoints make seeks quick, so they get more of the time than their scores do. */
const SLICES_AHEAD_PER_SCORE = 4;

/**
 * Lays every run's checkpoints and scores them. `known` says how many scores the page has of each
 * run; the progress is the new ones.
 */
export function* surveyStage(
  engine: Engine,
  known: number[],
): Generator<Scores[][] | undefined, void> {
  const surveys = stagedRuns(engine).map(({ run }, index) => ({
    run,
    pace: new Pace(),
    reached: -1,
    laid: false,
    scored: known[index] ?? 0,
    found: [] as Scores[],
  }));
  let reported = performance.now();
  for (let working = true; working; ) {
    working = false;
    for (const survey of surveys) {
      const { run } = survey;
      for (let slice = 0; slice < SLICES_AHEAD_PER_SCORE && !survey.laid; slice++) {
        survey.laid = survey.pace.run((budget) => {
          const before = survey.reached;
          survey.reached = run.lookAhead(budget);
          return survey.reached === before || survey.reached >= run.plan.totalSteps;
        });
        yield;
      }
      const scorable = survey.scored < run.checkpoints().length;
      if (scorable) survey.found.push(run.scores(survey.scored++));
      working ||= scorable || !survey.laid;
      yield;
    }
    if (!working || performance.now() - reported > REPORT_EVERY_MS) {
      reported = performance.now();
      yield surveys.map(({ found }) => found.splice(0));
    }
  }
}
