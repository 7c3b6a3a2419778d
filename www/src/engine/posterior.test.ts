import { expect, test } from "vitest";
import { loadEngine } from "./index.js";

const engine = await loadEngine();
const POSTERIOR = { preset: "paper-paw", estimator: "posterior", sweeps: 200 } as const;

test("a seek samples in budgets, and ends where a fit does", () => {
  const data = { target: "paw", n: 30 } as const;
  const run = engine.run(data, POSTERIOR);
  let calls = 1;
  while (!run.seek(30, 5)) calls++;
  const { mixture, chains } = run.frame();
  expect(calls).toBeGreaterThan(30);
  expect(chains).toMatchObject({ count: 4, sweeps: 200, agree: true });
  expect(engine.fit(data, POSTERIOR)).toMatchObject({ mixture, chains });
  expect([run.trace(), run.plan.bands]).toEqual([null, "posterior"]);
});

test("too many rows are refused, with the limit", () => {
  expect(() => engine.run({ target: "paw", n: 5001 }, POSTERIOR)).toThrow(/at most 5000/);
  expect(() => engine.planStudy("posterior", { sizes: [5001] })).toThrow(/5000/);
});

test("total variation is the mass that differs, and needs a density", () => {
  const pair = (first: number) =>
    engine.density({
      weights: [first, 1 - first],
      means: [
        [0, 0],
        [99, 0],
      ],
      covariances: [0, 1].map(() => [
        [1, 0],
        [0, 1],
      ]),
    });
  expect(pair(0.2).totalVariation(pair(0.5))).toBeCloseTo(0.3, 2);
  expect(() => pair(0.2).totalVariation({})).toThrow(/another Density/);
});

test("the study has a second chain nearest the posterior, and times each arm", () => {
  const plan = engine.planStudy("posterior", { repeats: 1, sizes: [12] });
  const [floor, ...others] = engine.summariseStudy(plan, [engine.runTrial(plan, 12, 0)]);
  expect(floor.totalVariation.mean).toBeGreaterThan(0);
  expect(floor.totalVariation.mean).toBeLessThan(0.02);
  for (const { totalVariation, seconds } of others) {
    expect(totalVariation.mean).toBeGreaterThan(floor.totalVariation.mean);
    expect(seconds.mean).toBeGreaterThan(0);
  }
});
