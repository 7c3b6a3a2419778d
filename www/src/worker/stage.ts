/** The runs behind an element's panels, as its worker holds them. */
import type { Engine } from "../engine/engine.js";
import { InputError } from "../engine/errors.js";
import type { Run } from "../engine/run.js";
import type { Data, Options } from "../engine/types.js";
import { Pace } from "./pace.js";
import { type Picture, type PictureRequest, takePicture } from "./picture.js";
import { describeRun, type RunInfo } from "./run-info.js";

export interface StagedRun {
  key: string;
  run: Run;
  info: RunInfo;
  pace: Pace;
}

interface Stage {
  data: Data;
  runs: StagedRun[];
}

const stages = new WeakMap<Engine, Stage>();

export function stagedRuns(engine: Engine): StagedRun[] {
  return stages.get(engine)?.runs ?? [];
}

/**
 * Makes a run for each panel, all or none. `data` is null where it has not changed; a run that is
 * kept is then answered by its former index.
 */
export function* loadStage(
  engine: Engine,
  request: { data: Data | null; panels: Options[] },
): Generator<undefined, (RunInfo | number)[]> {
  const before = stagedRuns(engine);
  const data = request.data ?? stages.get(engine)?.data ?? [];
  const runs: StagedRun[] = [];
  try {
    for (const options of request.panels) {
      const key = JSON.stringify(engine.settings(options));
      const kept = before.find((old) => !request.data && old.key === key && !runs.includes(old));
      const run = kept?.run ?? engine.run(data, options);
      runs.push(kept ?? { key, run, info: describeRun(engine, run), pace: new Pace() });
      yield;
    }
    stages.set(engine, { data, runs });
  } finally {
    const live = stagedRuns(engine);
    for (const staged of new Set([...before, ...runs])) {
      if (!live.includes(staged)) staged.run.free();
    }
  }
  return runs.map((staged) => (before.includes(staged) ? before.indexOf(staged) : staged.info));
}

/** Returns why the run stopped short, if it did. */
function* seek({ run, pace }: StagedRun, step: number): Generator<undefined, string | null> {
  const goal = Math.min(step, run.plan.totalSteps);
  try {
    while (!pace.run((budget) => run.seek(goal, budget))) yield;
    return null;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export function* showStage(
  engine: Engine,
  request: PictureRequest,
): Generator<undefined, Picture[]> {
  const pictures: Picture[] = [];
  for (const staged of stagedRuns(engine)) {
    const failure = yield* seek(staged, request.step);
    pictures.push({ ...(yield* takePicture(engine, staged.run, staged.info, request)), failure });
    yield;
  }
  return pictures;
}
