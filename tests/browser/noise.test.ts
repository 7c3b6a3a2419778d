import { expect, test } from "vitest";
import { loadEngine } from "../../www/src/engine/index.js";
import { axeViolations } from "../support/browser.js";
import { downloaded, openShare } from "../support/files.js";
import {
  button,
  call,
  control,
  element,
  openElement,
  openSite,
  pixels,
  read,
  ready,
  scene,
  until,
} from "./playground.js";

const engine = await loadEngine();
const shown = (page, name: string) => page.locator(".places").getByRole("button", { name });
const numbers = (page) => ready(page).then(() => page.locator(".readout:visible").allInnerTexts());

test("the noisy circle is one choice away, and shows how well it is recovered", async () => {
  const page = await openSite();
  const before = await scene(page);
  expect(await page.locator(".noise-bar").isVisible()).toBe(false);
  await control(page, "Sample size").selectOption("300");
  await control(page, "Data").selectOption({ label: "Noisy circle" });
  await ready(page);
  const { data, settings, layers } = await scene(page);
  expect([settings.preset, layers]).toEqual([
    "auto",
    expect.arrayContaining(["errors", "denoised"]),
  ]);
  const { denoisingError, w2 } = engine.fit(data);
  expect(denoisingError).toBeLessThan(0.8);
  const expected = [denoisingError, w2].map((value) => value.toPrecision(3));
  expect(await numbers(page)).toEqual([`Denoising error\n${expected[0]}`, `W₂\n${expected[1]}`]);
  await button(page, "Measures").click();
  const charts = page.locator(".measure:visible");
  expect((await charts.locator("h3").allTextContents()).slice(0, 2)).toEqual([
    "Denoising error",
    "W₂ to the mixing measure",
  ]);
  await until(async () =>
    (await charts.locator(".chart-values").allTextContents()).slice(0, 2),
  ).toEqual(expected.map((value) => `Panel 1: ${value}`));
  expect(await axeViolations(page)).toEqual([]);

  await page.getByRole("slider", { name: "Noise" }).fill("1");
  await ready(page);
  expect((await scene(page)).data.noise).toBe(1);
  expect(await read(page, "step")).toBe(await read(page, "totalSteps"));

  await control(page, "Data").selectOption("paw");
  await ready(page);
  expect(await scene(page)).toMatchObject({ panels: before.panels, layers: before.layers });
  expect(await page.locator(".noise-bar").isVisible()).toBe(false);
});

test("any target gets noise from Settings, and keeps its panels", async () => {
  const page = await openElement('panels="newton, wfr" n="100" step="end"');
  await button(page, "Settings").click();
  await page.getByRole("slider", { name: "Noise" }).fill("0.5");
  expect(await numbers(page)).toHaveLength(4);
  expect(await scene(page)).toMatchObject({ data: { target: "paw", noise: 0.5 } });
  await page.locator(".noise-bar").getByRole("slider").fill("0");
  expect(await numbers(page)).toEqual(Array(2).fill(expect.stringMatching(/^KL/)));
  expect((await scene(page)).data).toEqual({ target: "paw", n: 100 });
  expect(await page.locator(".noise-bar").getByRole("slider").isVisible()).toBe(true);
});

test("rows are drawn where the fit at this step puts them, and tell their error", async () => {
  const page = await openElement('target="circle" n="40" noise="0.4" step="200" layers="denoised"');
  const run = engine.run(
    { target: "circle", n: 40, noise: 0.4 },
    (await read(page, "fits"))[0].settings,
  );
  run.seek(200);
  const rows = { points: run.rows(), errors: run.errors() };
  const { points } = engine.density(run.frame().mixture).denoise(rows);
  const [x, y] = await call(page, "locate", [points[0], points[1]]);
  const host = await element(page).boundingBox();
  await page.mouse.move(host.x + x, host.y + y);
  await until(() => page.locator(".tooltip").innerText()).toMatch(/^Row 1\n/);
  const tip = (await page.locator(".tooltip").innerText()).replaceAll("−", "-");
  expect(tip).toContain(
    `Error ± ${rows.errors[0].toPrecision(2)}, ± ${rows.errors[1].toPrecision(2)}`,
  );
  expect(Number(/Denoised y (\S+)/.exec(tip)[1])).toBeCloseTo(points[1], 1);
});

test("error ellipses are thinned where they would crowd", async () => {
  const count = async (n: number, noise: number) => {
    const page = await openElement(
      `preset="paper-paw" n="${n}" noise="${noise}" step="end" layers="errors"`,
    );
    await openShare(page);
    const { text } = await downloaded(page, "Figure as SVG");
    return text.match(/<ellipse [^>]*opacity="0.45"/g).length;
  };
  expect(await count(100, 0.05)).toBe(100);
  expect(await count(2000, 0.5)).toSatisfy((drawn) => drawn >= 12 && drawn <= 250);
});

test.each([
  ["no-preference", true],
  ["reduce", false],
] as const)("with motion %s, points sliding is %s", async (reducedMotion, slides) => {
  const page = await openElement('target="circle" n="40" noise="0.4" step="end"', "", {
    reducedMotion,
  });
  const denoised = await pixels(page);
  await shown(page, "As observed").click();
  // The slide goes by this clock, so it stands still until the clock is moved.
  await page.clock.install();
  await page.clock.runFor(2000);
  const observed = await pixels(page);
  expect(observed).not.toBe(denoised);
  await page.clock.pauseAt(Date.now() + 60_000);
  await shown(page, "Denoised").click();
  await ready(page);
  await page.clock.runFor(400);
  expect([observed, denoised].includes(await pixels(page))).toBe(!slides);
  await page.clock.runFor(1000);
  expect(await pixels(page)).toBe(denoised);
});
