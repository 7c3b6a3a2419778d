import type { Engine, TargetName } from "../../www/src/engine/index.js";
import { peer, type Section } from "../context.js";
import { duration, figure, medians, report, times } from "../measure.js";

interface Sample {
  points: Float64Array;
  errors: Float64Array;
  truth: Float64Array;
}

const SETS: [target: TargetName, n: number, noise: number][] = [
  ["banana", 150, 0.5],
  ["circle", 1000, 0.5],
  ["paw", 3000, 0.25],
];

function observed(engine: Engine, target: TargetName, n: number, noise: number): Sample {
  const run = engine.run({ target, n, noise }, { preset: "paper-paw", seed: 1 });
  const [points, errors, truth] = [run.rows(), run.errors(), run.truePoints()];
  run.free();
  if (!errors || !truth) throw new Error(`${target} was not observed through noise`);
  return { points, errors, truth };
}

function denoise(engine: Engine, { points, errors }: Sample): Float64Array {
  const density = engine.density(engine.fit({ points, errors }).mixture);
  const denoised = density.denoise({ points, errors }).points;
  density.free();
  return denoised;
}

function denoisingError(guesses: ArrayLike<number>, { points, truth }: Sample): number {
  const loss = (values: ArrayLike<number>): number =>
    truth.reduce((sum, value, index) => sum + ((values[index] ?? 0) - value) ** 2, 0);
  return loss(guesses) / loss(points);
}

export const noise: Section = async ({ engine, peers }) => {
  for (const [target, n, level] of SETS) {
    const sample = observed(engine, target, n, level);
    const { time } = await medians({ time: () => denoise(engine, sample) }, 3);
    report(`fit and denoise ${figure(n)} rows of the ${target}, noise ${level}`, time, duration);
    report("  denoising error", denoisingError(denoise(engine, sample), sample), figure);
    if (!peers) continue;
    const { points, errors } = sample;
    const batch = peer<{ seconds: number; means: number[] }>("deconvolution", { points, errors });
    report("  pyGMMis, chosen by BIC", batch.seconds, duration);
    report("  its denoising error", denoisingError(batch.means, sample), figure);
    report("  ahead of it", batch.seconds / time, times, { atLeast: 15 });
  }
  const ofPaw = (n: number): (() => Float64Array) => {
    const sample = observed(engine, "paw", n, 0.25);
    return () => denoise(engine, sample);
  };
  const time = await medians({ small: ofPaw(1e4), middle: ofPaw(1e5), large: ofPaw(1e6) }, 3);
  report("fit and denoise 10,000 rows of the paw", time.small, duration);
  report("  100,000 rows", time.middle, duration);
  report("    growth in time", time.middle / time.small, times, { atMost: 10 });
  report("  a million rows", time.large, duration);
  report("    growth in time", time.large / time.middle, times, { atMost: 10 });
};
