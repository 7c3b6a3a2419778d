/** The stages of one step, and what there is to say of each with the step's own numbers. */
import type { Settings } from "../../engine/generated/settings.js";
import type { Point, StepTrace } from "../../engine/types.js";
import { formatCount, formatNumber, formatShare, plural } from "../kit/format.js";

export const STAGES = {
  point: "New point",
  responsibility: "Responsibility",
  reweighting: "Reweighting",
  resampling: "Resampling",
  likelihood: "Likelihood force",
  prior: "Prior force",
  repulsion: "Repulsion",
  noise: "Noise",
} as const;
export type StageName = keyof typeof STAGES;

/** Each atom's displacement in a stage; null in a stage that has no force. */
export function movesOf(stage: StageName, trace: StepTrace): Point[] | null {
  const {
    likelihoodMoves: likelihood,
    priorMoves: prior,
    repulsionMoves: repulsion,
    noiseMoves: noise,
  } = trace;
  const moves: Partial<Record<StageName, Point[]>> = { likelihood, prior, repulsion, noise };
  return moves[stage] ?? null;
}

const movesAtoms = ({ geometry }: Settings): boolean =>
  geometry === "wasserstein" || geometry === "wfr";

/** Whether a stage does anything in this step. */
export function acts(stage: StageName, settings: Settings, trace: StepTrace): boolean {
  if (stage === "reweighting") return settings.geometry !== "wasserstein";
  if (stage === "resampling") return trace.parents !== null;
  if (stage === "likelihood") return movesAtoms(settings);
  return movesOf(stage, trace)?.some(([x, y]) => x !== 0 || y !== 0) ?? true;
}

/** The paper's stages are always listed, since a geometry shows in those that it leaves out. */
export function stagesOf(settings: Settings, trace: StepTrace): StageName[] {
  const optional: StageName[] = ["repulsion", "noise"];
  return (Object.keys(STAGES) as StageName[]).filter(
    (stage) => !optional.includes(stage) || acts(stage, settings, trace),
  );
}

/** The atoms by their responsibility for the point, greatest first. */
export function byResponsibility({ responsibilities: shares }: StepTrace): number[] {
  return [...shares.keys()].sort((a, b) => (shares[b] ?? 0) - (shares[a] ?? 0));
}

function whyIdle(
  stage: StageName,
  settings: Settings,
  trace: StepTrace,
  resamples: boolean,
): string {
  if (stage === "reweighting") return "This geometry leaves every weight as it is.";
  if (stage === "resampling") {
    if (!resamples) return "This run never resamples.";
    const size = 1 / trace.reweighted.reduce((sum, weight) => sum + weight * weight, 0);
    const atoms = trace.reweighted.length;
    return `Not at this step. The effective sample size is ${formatNumber(size)} of ${formatCount(atoms)} atoms, and resampling waits until it falls below half.`;
  }
  return movesAtoms(settings)
    ? "The prior does not move the atoms in this run: its drift κ is 0."
    : "This geometry has no force on the atoms. It can only share weight among the places where they already are.";
}

export function narrate(
  stage: StageName,
  settings: Settings,
  trace: StepTrace,
  resamples: boolean,
): string {
  if (!acts(stage, settings, trace)) return whyIdle(stage, settings, trace, resamples);
  const [first = 0] = byResponsibility(trace);
  const atom = `atom ${first + 1}`;
  const one = trace.points.length === 1;
  switch (stage) {
    case "point":
      return one
        ? `Step ${formatCount(trace.step)} learns from one observation x, marked by the cross. The atoms θ and their weights w are all that the flow remembers of the earlier ones.`
        : `Step ${formatCount(trace.step)} learns from a batch of observations, marked by crosses. Every rule is averaged over them.`;
    case "responsibility":
      return `Bayes’ rule gives the chance p that each atom made ${one ? "the point" : "a point of the batch"}. The most goes to ${atom}, with ${formatShare(trace.responsibilities[first] ?? 0)}.`;
    case "reweighting": {
      const change = `${formatNumber(trace.before.weights[first])} to ${formatNumber(trace.reweighted[first])}`;
      const prior = trace.potentials
        ? ` The prior also taxes each atom by its potential f̄, the cost of carrying its mass to a draw from the prior, with λ = ${formatNumber(trace.priorWeight, 2)}.`
        : "";
      return `Atoms that explain the point better than the mixture does gain weight from the rest. With a step of ${formatNumber(trace.stepSize, 2)}, ${atom} goes from ${change}.${prior}`;
    }
    case "resampling": {
      const lost = trace.reweighted.length - new Set(trace.parents).size;
      const jitter = settings.jitter > 0 ? ", and jitter shakes the copies apart" : "";
      return `The atoms are drawn afresh by weight. Copies of the heavy ones replace ${plural(lost, "light one")}, the weights become equal${jitter}.`;
    }
    case "likelihood":
      return `Each atom is pulled towards the point, and the better it explains the point, the harder the pull.${settings.kernel === "learned" ? " Its covariance stretches towards the point by the same share." : ""}`;
    case "prior":
      return "Optimal transport pairs the atoms with a fresh draw from the prior, and each atom drifts towards b̄, the middle of its partners.";
    case "repulsion":
      return "Atoms that crowd each other are pushed apart, down the slope of their interaction energy U.";
    case "noise":
      return "Langevin noise nudges every atom at random, which lets atoms leave a poor arrangement.";
  }
}
