/** One seed gives the same bits in Node, Chromium and Firefox. */
import { expect, test } from "vitest";
import { loadEngine } from "../../dist/lib/engine.js";
import { hostPage, openPage, server } from "../support/browser.js";
import { firefox, inFirefox, reporting } from "../support/firefox.js";

/** As JSON, which prints each number with the digits that tell it from every other. */
function results(engine) {
  const fits = [
    [
      { target: "paw", n: 2000 },
      { seed: 5, replicates: 3 },
    ],
    [
      { target: "paw", n: 500 },
      { seed: 5, preset: "paper-paw" },
    ],
    [
      { target: "clover", n: 200 },
      { preset: "paper-clover", continuation: "predictive", repulsion: 1 },
    ],
    [
      { target: "clover", n: 200 },
      { preset: "paper-paw", geometry: "fisher-rao", batchSize: 10 },
    ],
    [
      {
        points: Array.from({ length: 300 }, (_, k) => [
          k % 9 ? (k * k) % 101 : -999,
          (k * 37) % 113,
        ]),
        weights: Array.from({ length: 300 }, (_, k) => 0.5 + (k % 7)),
      },
      { runs: 2, replicates: 1, clusters: 3 },
    ],
  ].map(([data, options]) => engine.fit(data, options));
  const trial = engine.runTrial(engine.planStudy("prior"), 100, 0);
  return [...fits, trial].map((result) => JSON.stringify(result));
}

const inNode = results(await loadEngine());
const expression = `import("/lib/engine.js").then(({ loadEngine }) => loadEngine()).then(${results})`;

test("Chromium agrees with Node", async () => {
  const page = await openPage(hostPage(""));
  expect(await page.evaluate(expression)).toEqual(inNode);
});

test.skipIf(!firefox)("Firefox agrees with Node", async () => {
  expect(await inFirefox(server, hostPage(reporting(server, expression)))).toEqual(inNode);
});
