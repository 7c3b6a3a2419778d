import { expect, test } from "vitest";
import { type Grid, InputError, loadEngine, type Mixture, type Point } from "./index.js";

const engine = await loadEngine();
const round: Mixture["covariances"][number] = [
  [1, 0],
  [0, 1],
];
const pair: Mixture = {
  weights: [0.25, 0.75],
  means: [
    [0, 0],
    [10, 0],
  ],
  covariances: [round, round],
};
const grid: Grid = { bounds: { x: [-5, 15], y: [-1, 1] }, columns: 2, rows: 1 };

test("a density crosses the boundary whole", () => {
  const density = engine.density(pair);
  const peak = 1 / (2 * Math.PI);
  expect(density.logDensity([[10, 0]])[0]).toBeCloseTo(Math.log(0.75 * peak), 12);
  expect([...density.onGrid(grid)]).toEqual([0.25, 0.75].map((w) => expect.closeTo(w * peak, 12)));
  // Above a height t, the two hills hold 1 − 2t/peak.
  expect(density.contourLevels([0.8])[0]).toBeCloseTo(0.1 * peak, 3);
  expect(density.sample(3, 5)).toHaveLength(6);
  expect(density.clusters()).toMatchObject([
    { weight: 0.75, centre: [10, 0], covariance: round, components: [1] },
    { weight: 0.25, components: [0] },
  ]);
  const { cluster, probability } = density.assign([
    [0, 0],
    [5, 0],
  ]);
  expect(cluster).toEqual(Uint32Array.of(1, 0));
  expect(probability[1]).toBeCloseTo(0.75, 12);
  expect(engine.uncertainty([pair], grid).clusterCounts).toEqual([{ clusters: 2, replicates: 1 }]);
  density.free();
});

const origin = { points: [[0, 0]] as Point[] };
const two: Point[] = [
  [0, 1],
  [0, 3],
];

test("weights are optional, and need not sum to 1", () => {
  expect(engine.wasserstein(origin, { points: two })).toBeCloseTo(Math.sqrt(5), 12);
  expect(engine.wasserstein(origin, { points: two, weights: [1.5e308, 0.5e308] })).toBeCloseTo(
    Math.sqrt(3),
    12,
  );
});

test.each<[string, () => unknown]>([
  ["weights must be at least 0 and sum to 1", () => engine.density({ ...pair, weights: [1, 1] })],
  [
    "the point at index 1 is not finite",
    () =>
      engine.density(pair).assign([
        [0, 0],
        [0, Number.NaN],
      ]),
  ],
  ["draws must be a whole number", () => engine.density(pair).sample(1e9)],
  ["seed must be a whole number", () => engine.density(pair).sample(1, -1)],
  ["the grid is malformed", () => engine.density(pair).onGrid({ ...grid, rows: 1.5 })],
  ["between 0 and 1, not 95", () => engine.uncertainty([pair], grid, 95)],
  ["the second set has no points", () => engine.wasserstein(origin, { points: [] })],
  ["weights sum to 0", () => engine.wasserstein(origin, { points: two, weights: [0, 0] })],
  ["weight at index 0", () => engine.wasserstein(origin, { points: two, weights: [-1, -1] })],
])("refused: %s", (message, attempt) => {
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});
