/** The guide's claims about the posterior, uncertainty, noise and real data. */
import { engineData } from "../../www/src/state/scene.js";
import { checkClaims, engine, sceneOf } from "./article.js";

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const pairs = (flat: Float64Array) =>
  Array.from({ length: flat.length / 2 }, (_, row) => [flat[2 * row], flat[2 * row + 1]]);

/** The mean squared error across the circle and along it, before denoising and after. */
function errorsOnTheCircle({ data, options, mixture }) {
  const run = engine.run(engineData(data), options);
  const [points, errors, truth] = [run.rows(), run.errors(), pairs(run.truePoints())];
  run.free();
  const density = engine.density(mixture);
  const denoised = density.denoise({ points, errors }).points;
  density.free();
  return [points, denoised].map((rows) => {
    const parts = pairs(rows).map(([x, y], row) => {
      const [u, v] = truth[row];
      const across = ((x - u) * u + (y - v) * v) ** 2 / (u * u + v * v);
      return { across, along: (x - u) ** 2 + (y - v) ** 2 - across };
    });
    return {
      across: mean(parts.map(({ across }) => across)),
      along: mean(parts.map(({ along }) => along)),
    };
  });
}

checkClaims("noise", {
  "About half is left": async (see, { question }) =>
    Math.abs((await see(question))[0].denoisingError - 0.5) < 0.12,
  "The error across the circle can be undone. The error along it cannot": async (see) => {
    const [raw, denoised] = errorsOnTheCircle((await see())[0]);
    return denoised.across < 0.25 * raw.across && denoised.along > 0.75 * raw.along;
  },
});

async function penguinsIn(count: string) {
  const { data, panels, clusterCount } = await sceneOf("your-data", { count });
  const { clusters } = engine.fit(engineData(data), { ...panels[0], clusters: clusterCount });
  return clusters.map(({ weight }) => 342 * weight);
}

checkClaims("your-data", {
  "342 penguins": async (see) => (await see())[0].plan.rows === 342,
  "the data are streamed many times over": async (see) => (await see())[0].plan.totalSteps > 3420,
  "the fit finds two clear hills": async () => (await penguinsIn("auto")).length === 2,
  "the sizes come within ten birds of the species’ own: 151, 123 and 68": async () => {
    const sizes = await penguinsIn("3");
    return [151, 123, 68].every((size, cluster) => Math.abs(sizes[cluster] - size) < 10);
  },
});
