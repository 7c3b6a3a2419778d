import { expect, test } from "vitest";
import { InputError, loadEngine } from "./index.js";

const engine = await loadEngine();
const density = engine.density({
  weights: [0.5, 0.3, 0.2],
  means: [
    [0, 0],
    [1.5, 0],
    [12, 0],
  ],
  covariances: Array.from({ length: 3 }, () => [
    [1, 0],
    [0, 1],
  ]),
});
const points = density.sample(500, 1);
const tree = density.clusterTree({ points });

test("a tree and its cuts cross the boundary whole", () => {
  expect(tree).toMatchObject({ defaultCount: 2, largestCount: 3 });
  expect(tree.splits).toMatchObject([
    { count: 2, sure: true },
    { count: 3, sure: false, strength: 0 },
  ]);
  expect(tree.dendrogram(8).links.map((link) => link.count)).toEqual([2, 3]);
  expect([1, 3, 40].map((count) => tree.cut(count).clusters.length)).toEqual([1, 3, 3]);

  const cut = tree.cut();
  expect(cut.clusters).toMatchObject([{ components: [0, 1] }, { centre: [12, 0] }]);
  expect(cut.colours(8)).toEqual([0, 1]);
  expect(
    cut.assign([
      [0, 0],
      [12, 9],
    ]),
  ).toMatchObject({ cluster: Uint32Array.of(0, 1), outlier: Uint8Array.of(0, 1) });
  const regions = cut.regions({ bounds: { x: [-3, 15], y: [-1, 1] }, columns: 3, rows: 1 });
  const inside = regions.map(({ grid, values, level }) => [
    grid.bounds.x,
    [...values].map((value) => value > level),
  ]);
  expect(inside).toEqual([
    [
      [-3, 9],
      [true, false],
    ],
    [
      [3, 15],
      [false, true],
    ],
  ]);
});

test("weights say how far the rows are to be believed", () => {
  const weights = Array.from({ length: 500 }, (_, row) => Number(row < 6));
  expect(density.clusterTree({ points, weights }).defaultCount).toBe(1);
});

test("a cut outlives its tree, and the tree its density", () => {
  const own = engine.density({
    weights: [1],
    means: [[0, 0]],
    covariances: [
      [
        [1, 0],
        [0, 1],
      ],
    ],
  });
  const ownTree = own.clusterTree();
  own.free();
  const cut = ownTree.cut();
  ownTree.free();
  expect(cut.assign([[0, 5]]).outlier).toEqual(Uint8Array.of(1));
  cut.free();
});

test.each([
  ["clusters must be a whole number of at least 1, not 0", () => tree.cut(0)],
  ["clusters must be a whole number of at least 1, not 2.5", () => tree.cut(2.5)],
  ["leaves must be a whole number", () => tree.dendrogram(Number.NaN)],
  ["colours must be a whole number", () => tree.cut().colours(0)],
  ["500 points but 1 weights", () => density.clusterTree({ points, weights: [1] })],
  ["point 1 has the y value NaN", () => density.clusterTree({ points: [[0, Number.NaN]] })],
  ["points must be an array", () => density.clusterTree({} as never)],
])("refused: %s", (message, attempt) => {
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});
