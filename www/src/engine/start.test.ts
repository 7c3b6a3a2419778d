import { expect, test } from "vitest";
import { loadEngine } from "./index.js";

const engine = await loadEngine();

test("a grid's frame and density are those of its fit", () => {
  const [data, options] = [
    { target: "paw", n: 30 },
    { preset: "classic", bandwidth: 0.4 },
  ];
  const run = engine.run(data, { ...options, atoms: 1600 });
  run.seek(30);
  const { mixture, atoms } = run.frame();
  expect(run.plan.grid).toMatchObject({ columns: 40, rows: 40 });
  run.free();
  expect(mixture).toEqual(engine.fit(data, { ...options, atoms: 1600 }).mixture);
  expect(atoms.means).toEqual(mixture.means);

  const terms = mixture.means.map(
    ([x, y], atom) => mixture.weights[atom] * Math.exp(-((x - 1) ** 2 + y * y) / 0.32),
  );
  const expected = Math.log(terms.reduce((sum, term) => sum + term) / (0.32 * Math.PI));
  expect(engine.density(mixture).logDensity([[1, 0]])[0]).toBeCloseTo(expected, 10);
  const spoilt = (mean) => () => engine.density({ ...mixture, means: mixture.means.with(7, mean) });
  expect(spoilt([0, Number.NaN])).toThrow(/index 7 is not finite/);
  expect(spoilt([0])).toThrow(/malformed/);
});

test("placed atoms may be a list or text, and a fault names its atom", () => {
  const startAtoms = [
    [-1, 0.5],
    [2, 1e-9, 3],
  ];
  expect(engine.settings({ startAtoms }).startAtoms).toBe("-1,0.5;2,1e-9,3");
  const run = engine.run([[0, 0]], { preset: "paper-paw", scaling: "none", startAtoms });
  expect(run.frame().atoms).toMatchObject({
    weights: [0.25, 0.75],
    means: [
      [-1, 0.5],
      [2, 1e-9],
    ],
  });
  run.free();
  expect(engine.settings({ startAtoms: [] }).startAtoms).toBe("none");
  expect(() =>
    engine.settings({
      startAtoms: [
        [0, 0],
        [1, Number.NaN],
      ],
    }),
  ).toThrow(/at atom 2/);
});
