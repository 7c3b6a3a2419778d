/** How often the bands hold the truth. These figures are seeded, and do not depend on the machine. */
import type { Engine, Mixture, Options, Points, TargetName } from "../../www/src/engine/index.js";
import { draws, type Section, seeds } from "../context.js";
import { figure, quantile, report } from "../measure.js";

const percent = (share: number): string => `${figure(100 * share)}%`;

interface Check {
  truth: number;
  held: boolean;
  /** As a multiple of the true density. */
  width: number;
}

function logDensities(engine: Engine, mixture: Mixture, points: Points): number[] {
  const density = engine.density(mixture);
  const values = Array.from(density.logDensity(points));
  density.free();
  return values;
}

/** The 90% band of 39 replicates, at 500 fresh draws on each of `sets` data sets. */
function bandChecks(
  engine: Engine,
  data: { target: TargetName; n: number },
  sets: number,
  options: Options = {},
): Check[] {
  return seeds(sets).flatMap((seed) => {
    const points = draws(engine, data.target, 500, 1_000_000 + seed);
    const run = engine.run(data, { ...options, seed });
    const refits = seeds(39).map((index) => logDensities(engine, run.replicate(index), points));
    const truths = run.plan.truth ? logDensities(engine, run.plan.truth, points) : [];
    run.free();
    return truths.map((truth, index) => {
      const ratios = refits.map((refit) => Math.exp((refit[index] ?? 0) - truth));
      // These are the second lowest and the second highest.
      const [low, high] = [quantile(ratios, 0.05), quantile(ratios, 0.95)];
      return { truth, held: low < 1 && 1 <= high, width: high - low };
    });
  });
}

const mean = (checks: Check[], key: "held" | "width"): number =>
  checks.reduce((sum, check) => sum + Number(check[key]), 0) / checks.length;

const rows = (n: number): string => `${n.toLocaleString("en-GB")} rows`;

/** The default bands. */
export const coverage: Section = async ({ engine }) => {
  for (const target of ["paw", "ring", "moons", "clover"] as const) {
    const isAimedAt = target === "paw" || target === "ring";
    for (const n of [150, 1000]) {
      const sets = (n === 150 ? 40 : 16) / (isAimedAt ? 1 : 2);
      const checks = bandChecks(engine, { target, n }, sets);
      const label = `90% bands that hold the truth: ${target}, ${sets} sets of ${rows(n)}`;
      report(
        label,
        mean(checks, "held"),
        percent,
        isAimedAt ? { from: 0.85, to: 0.95 } : undefined,
      );
      if (target !== "paw") continue;
      checks.sort((a, b) => a.truth - b.truth);
      const tenth = checks.length / 10;
      report("  in the tenth of lowest density", mean(checks.slice(0, tenth), "held"), percent);
      report("  in the tenth of highest density", mean(checks.slice(-tenth), "held"), percent);
    }
  }
};

/** The three kinds side by side, on the same data. */
export const bands: Section = async ({ engine }) => {
  for (const n of [150, 1000]) {
    for (const target of ["paw", "ring"] as const) {
      for (const bands of ["bootstrap", "predictive", "posterior"] as const) {
        const checks = bandChecks(engine, { target, n }, n === 150 ? 10 : 4, { bands });
        report(`${target}, ${rows(n)}, ${bands}: coverage`, mean(checks, "held"), percent);
        report("  width over the true density", mean(checks, "width"), figure);
      }
    }
  }
};
