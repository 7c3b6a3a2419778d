import { expect, test } from "vitest";
import { type Data, loadEngine, type Mixture } from "./index.js";

const engine = await loadEngine();
const standard: Mixture = {
  weights: [1],
  means: [[0, 0]],
  covariances: [
    [
      [1, 0],
      [0, 1],
    ],
  ],
};
const points = Float64Array.of(2, 2, -5, 1);

test("errors by column, as one number and as triples all denoise in closed form", () => {
  const density = engine.density(standard);
  const found = density.denoise({ points, errors: { x: [1, 2] } });
  const close = (values: number[]) => values.map((value) => expect.closeTo(value, 12));
  expect([...found.points]).toEqual(close([1, 2, -1, 1]));
  expect([...found.covariances]).toEqual(close([0.5, 0, 0, 0.8, 0, 0]));
  expect(found.logDensity[0]).toBeCloseTo(-3 - Math.log(2 * Math.PI * Math.SQRT2), 12);
  expect(density.denoise({ points, errors: Float64Array.of(1, 0, 0, 2, 0, 0) })).toEqual(found);
  expect(density.denoise({ points, errors: { x: 1 } }).points[2]).toBeCloseTo(-2.5, 12);
  expect(density.assign({ points, errors: { x: [1, 2] } }).logDensity).toEqual(found.logDensity);
  expect(density.denoise(points).points).toEqual(points);
});

test.each([
  [{ x: -1 }, "point 1 has the x error -1"],
  [{ y: [1, Number.NaN] }, "point 2 has the y error NaN"],
  [{ x: 1, correlation: 1 }, "point 1 has the error correlation 1"],
  [{ x: [1] }, "there are 2 points but 1 x errors"],
  [{ x: [1, "2"] }, "the x error at index 1 is not a number"],
  [{ sx: 1 }, "errors must be { x, y, correlation }"],
  [0.5, "errors must be { x, y, correlation }"],
  [Float64Array.of(1, 1), "errors need three numbers for each point"],
])("the errors %j are refused with the cause", (errors, cause) => {
  expect(() => engine.fit({ points, errors } as Data)).toThrow(cause);
});

test("a noisy target gives its errors and truth, and is scored against them", () => {
  const [data, options] = [{ target: "circle", n: 200, noise: 0.4 } as const, { runs: 2 }];
  const run = engine.run(data, options);
  const [rows, truth] = [{ points: run.rows(), errors: run.errors() }, run.truePoints() ?? []];
  const fit = engine.fit(data, options);
  const loss = (guesses: Float64Array) =>
    guesses.reduce((sum, value, index) => sum + (value - truth[index]) ** 2, 0);
  const denoised = engine.density(fit.mixture).denoise(rows).points;
  expect(fit.denoisingError).toBeCloseTo(loss(denoised) / loss(rows.points), 9);
  expect(fit.denoisingError).toBeLessThan(0.7);
  expect(engine.fit({ target: "circle", n: 20 }, options)).not.toHaveProperty("denoisingError");
  expect(() => engine.run({ target: "circle", noise: 3 })).toThrow(/noise is 3.*0 to 2/);
});

test("a stream takes errors", () => {
  const rows = engine.density(standard).sample(1500, 1);
  const stream = engine.stream({ runs: 1 });
  stream.push({ points: rows, errors: { y: 0.8 } });
  const { deviation } = engine.density(stream.mixture()).yGivenX(0);
  expect(Math.abs(deviation - 0.6)).toBeLessThan(0.15);
});
