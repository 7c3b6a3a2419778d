/** How good the fits are. These figures are seeded, and do not depend on the machine. */
import type { Options } from "../../www/src/engine/index.js";
import { type Section, seeds } from "../context.js";
import { figure, quantile, report } from "../measure.js";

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
