/** Transport problems of the kind that the preset paper-paw meets. */
import type { Engine } from "../www/src/engine/index.js";

export interface Cloud {
  points: Float64Array;
  weights: Float64Array;
}

export interface Problem {
  source: Cloud;
  target: Cloud;
}

/** The atoms of one real run, at each of `steps`. */
export function pawAtoms(engine: Engine, seed: number, steps: number[]): Cloud[] {
  const run = engine.run({ target: "paw", n: 1000 }, { preset: "paper-paw", seed });
  const clouds = steps.map((step) => {
    run.seek(step);
    const { means, weights } = run.frame().atoms;
    return { points: Float64Array.from(means.flat()), weights: Float64Array.from(weights) };
  });
  run.free();
  return clouds;
}

function withTiesMerged({ points, weights }: Cloud): Cloud {
  const merged = new Map<string, { point: number[]; weight: number }>();
  weights.forEach((weight, index) => {
    const point = [...points.subarray(2 * index, 2 * index + 2)];
    merged.set(`${point}`, { point, weight: weight + (merged.get(`${point}`)?.weight ?? 0) });
  });
  const atoms = [...merged.values()];
  return {
    points: Float64Array.from(atoms.flatMap(({ point }) => point)),
    weights: Float64Array.from(atoms, ({ weight }) => weight),
  };
}

/** Atoms from all along real runs, each set against a draw from the prior: another run's start. */
export function paperProblems(engine: Engine, { mergeTies }: { mergeTies: boolean }): Problem[] {
  const steps = Array.from({ length: 10 }, (_, index) => 50 + 100 * index);
  return [1, 2, 3, 4]
    .flatMap((seed) => pawAtoms(engine, seed, steps))
    .map((source, index) => {
      const [draw] = pawAtoms(engine, 1000 + index, [0]) as [Cloud];
      return { source, target: mergeTies ? withTiesMerged(draw) : draw };
    });
}
