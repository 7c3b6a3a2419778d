import { expect, test } from "vitest";
import { loadEngine } from "../../www/src/engine/index.js";
import { section } from "./looks.js";
import { button, call, openElement, read, until } from "./playground.js";

test("a panel is measured against the posterior beside it, whose step is told in words", async () => {
  const page = await openElement(
    'target="paw" n="20" preset="paper-paw" panels="wfr, estimator=posterior sweeps=100"',
  );
  await call(page, "seek", 12);
  const [flow, posterior] = await read(page, "fits");
  const engine = await loadEngine();
  const distance = engine.density(flow.mixture).totalVariation(engine.density(posterior.mixture));
  expect([posterior.totalVariation, flow.totalVariation]).toEqual([null, distance]);
  expect([posterior.chains.sweeps, flow.chains]).toEqual([100, null]);
  expect(await page.locator(".readout:visible").allTextContents()).toEqual([
    expect.stringMatching(/^KL\d/),
    `TV from posterior${distance.toPrecision(3)}`,
    expect.stringMatching(/^KL\d/),
  ]);
  expect(await page.locator(".sheet").textContent()).not.toContain("no effect");

  await button(page, "Measures").click();
  const chart = page.locator(".measure", { hasText: "Distance from the posterior" });
  await until(() => chart.locator(".chart-values").textContent()).toContain(
    distance.toPrecision(3),
  );

  await button(page, "Inside a step").click();
  const story = () => section(page, "Inside a step").textContent();
  await until(story).toContain("4 chains went 100 times through 12 rows");
  await button(page, "Next step").click();
  await until(story).toContain("through 13 rows");
});
