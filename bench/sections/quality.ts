/** How good the fits are. These figures are seeded, and do not depend on the machine. */
import type { Engine, Mixture, Options, Points, TargetName } from "../../www/src/engine/index.js";
import { draws, type Section } from "../context.js";
import { figure, quantile, report } from "../measure.js";

const percent = (share: number): string => `${figure(100 * share)}%`;
const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed);

export const accuracy: Section = async ({ engine }) => {
  const medianKl = (options: Options): number => {
    const fits = seeds(20).map((seed) => engine.fit({ target: "paw" }, { ...options, seed }));
    return quantile(
      fits.map(({ kl }) => kl ?? Number.NaN),
      0.5,
    );
  };
  const paper = { preset: "paper-paw" } as const;
  report("median KL on the paw, paper-paw", medianKl(paper), figure, { atMost: 0.3 });
  report("the same with auto", medianKl({}), figure);
  const converged = { ...paper, sinkhornIterations: 1000 };
  report("paper-paw with 1,000 Sinkhorn iterations", medianKl(converged), figure);
  report(
    "and with a tenth of the prior weight",
    medianKl({ ...converged, priorWeight: 0.01 }),
    figure,
  );
};

function logDensities(engine: Engine, mixture: Mixture, points: Points): number[] {
  const density = engine.density(mixture);
  const values = Array.from(density.logDensity(points));
  density.free();
  return values;
}

/** For 500 fresh draws on each of `sets` data sets: the true log density, and whether the band holds it. */
function bandChecks(
  engine: Engine,
  target: TargetName,
  n: number,
  sets: number,
): { truth: number; held: boolean }[] {
  return seeds(sets).flatMap((seed) => {
    const points = draws(engine, target, 500, 1_000_000 + seed);
    const run = engine.run({ target, n }, { seed });
    const refits = seeds(39).map((index) => logDensities(engine, run.replicate(index), points));
    const truths = run.plan.truth ? logDensities(engine, run.plan.truth, points) : [];
    run.free();
    return truths.map((truth, index) => {
      // The 90% band of 39 replicates runs from the second lowest to the second highest.
      const below = refits.filter((refit) => (refit[index] ?? 0) < truth).length;
      return { truth, held: below >= 2 && below <= 37 };
    });
  });
}

export const coverage: Section = async ({ engine }) => {
  const held = (checks: { held: boolean }[]): number =>
    checks.filter((check) => check.held).length / checks.length;
  const paw = bandChecks(engine, "paw", 1000, 50).sort((a, b) => a.truth - b.truth);
  const tenth = paw.length / 10;
  report("90% bands that hold the truth, 50 paws of 1,000 rows", held(paw), percent, {
    atLeast: 0.85,
  });
  report("in the tenth of lowest density", held(paw.slice(0, tenth)), percent);
  report("in the tenth of highest density", held(paw.slice(-tenth)), percent);
  report("20 paws of 150 rows", held(bandChecks(engine, "paw", 150, 20)), percent);
  report("20 rings of 1,000 rows", held(bandChecks(engine, "ring", 1000, 20)), percent);
};
