import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadEngine } from "../../www/src/engine/index.js";
import { expectAccessible, LOOKS, section } from "./looks.js";
import { button, control, openSite, until } from "./playground.js";

async function start(page, study, repeats, sizes) {
  await control(page, "Study").selectOption(study);
  await control(page, "Repeats").fill(String(repeats));
  await control(page, "Sizes, n").fill(sizes);
  await button(page, "Run the study").click();
}

async function openStudies(options = {}) {
  const page = await openSite(options);
  await button(page, "Studies").click();
  return page;
}

async function downloaded(page, format) {
  const arrival = page.waitForEvent("download");
  await button(page, `Download the study as ${format}`).click();
  return readFileSync(await (await arrival).path());
}

test("a study gives the engine's numbers, as a table, a CSV and figures", async () => {
  const page = await openStudies();
  await start(page, "prior", 3, "40, 20");
  await page.getByText(/^Finished 6 trials/).waitFor();

  const engine = await loadEngine();
  const plan = engine.planStudy("prior", { repeats: 3, sizes: [20, 40] });
  const trials = [0, 1, 2].flatMap((repeat) =>
    plan.sizes.map((n) => engine.runTrial(plan, n, repeat)),
  );
  const rows = engine.summariseStudy(plan, trials);

  const [header, ...lines] = String(await downloaded(page, "CSV"))
    .trim()
    .split("\n");
  expect(header).toMatch(/^study,seed,arm,n,repeats,w2_mean,w2_low,w2_high,kl_mean/);
  expect(lines.map((line) => line.split(",").slice(2, 8))).toEqual(
    rows.map(({ arm, n, w2 }) => [arm, n, 3, w2.mean, w2.low, w2.high].map(String)),
  );
  const firstCell = section(page, "Studies").getByRole("cell").first();
  const first = rows.find(({ arm, n }) => arm === "prior-on" && n === 20);
  expect(await firstCell.textContent()).toContain(first.w2.mean.toPrecision(3));
  await control(page, "Measure").selectOption("kl");
  expect(await firstCell.textContent()).toContain(first.kl.mean.toPrecision(3));

  const figure = String(await downloaded(page, "SVG"));
  for (const text of ["Mean KL, log scale", "Prior off", "n = 40, W₂", "3 repeats"])
    expect(figure).toContain(text);
  expect(figure).not.toContain("NaN");
  expect(String((await downloaded(page, "PNG")).subarray(1, 4))).toBe("PNG");
});

test("the chart fills in, and cancelling keeps what is done", async () => {
  const page = await openStudies();
  await start(page, "continuation", 10_000, "20 40");
  await page.getByText(/of 20,000 trials, about \d+ \w+ left/).waitFor();
  const chart = page.getByRole("img", { name: /^Mean W₂ against/ });
  const picture = () => chart.evaluate((canvas) => canvas.toDataURL());
  const early = await picture();
  await until(picture).not.toBe(early);

  await button(page, "Cancel").click();
  await page.getByText(/^Cancelled after \d/).waitFor();
  expect(await button(page, "Run the study").evaluate((node) => node.matches(":focus"))).toBe(true);
  expect(String(await downloaded(page, "CSV"))).toContain("continuation,0,continued,20,");

  await start(page, "batch", 1, "20");
  await page.getByText(/^Finished 1 trial /).waitFor();
  expect(
    String(await downloaded(page, "CSV"))
      .trim()
      .split("\n"),
  ).toHaveLength(3);
  expect(String(await downloaded(page, "SVG"))).not.toContain("NaN");
});

test("bad sizes and repeats are named, and keep the last results", async () => {
  const page = await openStudies();
  await start(page, "geometries", 1, "20");
  await page.getByText(/^Finished/).waitFor();
  for (const [repeats, sizes, message] of [
    ["0", "20", /repeats.*\b1\b/i],
    ["2", "1,000", /Each size must be a whole number in plain digits, not “000”/],
    ["2", "", /number of sizes/],
    ["<b>", "20", /not “<b>”/],
  ]) {
    await control(page, "Repeats").fill(repeats);
    await control(page, "Sizes, n").fill(sizes);
    await button(page, "Run the study").click();
    expect(await section(page, "Studies").getByRole("alert").textContent()).toMatch(message);
  }
  expect(await page.getByRole("img", { name: /^Example fits/ }).isVisible()).toBe(true);
});

test.each(LOOKS)("results are accessible: $name", async ({ options }) => {
  const page = await openStudies(options);
  await start(page, "geometries", 10_000, "20 40");
  await page.getByRole("img", { name: /^Example fits/ }).waitFor();
  await button(page, "Cancel").click();
  await page.getByText(/^Cancelled/).waitFor();
  await expectAccessible(page);
});

test("a study's results are still there after a look at another, or a run of it", async () => {
  const page = await openStudies();
  await start(page, "prior", 2, "20");
  await page.getByText(/^Finished 2 trials/).waitFor();
  const first = String(await downloaded(page, "CSV"));
  await control(page, "Study").selectOption("batch");
  expect(await button(page, "Download the study as CSV").count()).toBe(0);
  await start(page, "batch", 1, "20");
  await page.getByText(/^Finished 1 trial /).waitFor();
  await control(page, "Study").selectOption("prior");
  expect(await control(page, "Repeats").inputValue()).toBe("2");
  expect(String(await downloaded(page, "CSV"))).toBe(first);
});
