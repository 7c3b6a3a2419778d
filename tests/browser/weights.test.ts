import { expect, test } from "vitest";
import { cliResult } from "../support/commands.js";
import { downloaded, fitToEnd, named, openShare, upload } from "../support/files.js";
import { TWO_GROUPS } from "../support/samples.js";
import { expectAccessible, LOOKS } from "./looks.js";
import { at, button, call, control, openSite, pixels, plot, read, scene } from "./playground.js";

/** The group about (2, 50) counts nine times as much as the other. The last row counts for nothing. */
const WEIGHTS = [...TWO_GROUPS.map((_, row) => (row % 2 ? 1 : 9)), 0];
const POINTS = [...TWO_GROUPS, [3.5, 65]];
const CSV = `length,mass,count\n${POINTS.map((point, row) => `${point},${WEIGHTS[row]}`).join("\n")}\n`;

async function weighted(options = {}) {
  const page = await openSite(options);
  const dialog = await upload(page, "counts.csv", CSV);
  await named(dialog, "Weight the rows by “count”").click();
  await dialog.getByRole("columnheader", { name: /weight\s*count/ }).waitFor();
  const [fit] = await fitToEnd(page);
  return { page, fit };
}

test.each(LOOKS)("a column of counts is offered, and used only when told: $name", async (look) => {
  const page = await openSite(look.options);
  const dialog = await upload(page, "counts.csv", CSV);
  await named(dialog, "Weight the rows by “count”").waitFor();
  await expectAccessible(page);
  await fitToEnd(page);
  expect((await scene(page)).data.weights).toBeUndefined();

  await button(page, "Your data…").click();
  await dialog.getByLabel("Weight", { exact: true }).selectOption("count");
  await fitToEnd(page);
  expect((await scene(page)).data).toMatchObject({ weights: WEIGHTS, weightColumn: "count" });
  await button(page, "Data, area by count").waitFor();
  await expectAccessible(page);
  await button(page, "Undo").click();
  expect((await scene(page)).data.weights).toBeUndefined();
  await button(page, "Data").waitFor();
});

test("the fit, its replicates and its files are those of the command line", async () => {
  const { page, fit } = await weighted();
  const printed = await cliResult(["fit", "-", "--weight", "count"], { input: CSV });
  expect(fit.mixture).toEqual(printed.mixture);
  await openShare(page);
  const json = JSON.parse((await downloaded(page, "Mixture as JSON")).text);
  expect(json).toMatchObject({ data: { weight: "count" }, clusters: printed.clusters });
  expect(json.clusters[0].weight).toBeCloseTo(0.9, 1);

  await call(page, "configure", { replicates: 4 });
  await button(page, "Uncertainty").last().click();
  await page.getByRole("img", { name: /^The replicates found 2 clusters in 100%/ }).waitFor();
});

test("a figure has one dot for each row of any weight, with its area by weight", async () => {
  const { page } = await weighted();
  await call(page, "open", JSON.stringify({ ...(await scene(page)), layers: ["data"] }));
  expect(await page.locator(".data-notes").textContent()).toContain("1 row of weight 0");
  await openShare(page);
  const { text } = await downloaded(page, "Figure as SVG");
  expect(text).toContain("Data, area by count");
  const radii = [...text.matchAll(/<ellipse[^>]* rx="([\d.]+)"[^>]*fill="#4b5158"/g)].map(
    ([, radius]) => Number(radius),
  );
  expect(radii).toHaveLength(TWO_GROUPS.length);
  expect(Math.max(...radii) / Math.min(...radii)).toBeCloseTo(3, 1);
});

test("a drawn point weighs as an average row, and links keep the weights", async () => {
  const { page } = await weighted();
  await button(page, "Draw").click();
  await page.mouse.click(...(await at(plot(page), 0.5, 0.3)));
  expect((await scene(page)).data.weights).toEqual([...WEIGHTS, 5]);
  await page.keyboard.press("d");

  await openShare(page);
  const link = control(page, "Link to this picture");
  await expect.poll(() => link.inputValue()).toBe(await call(page, "link"));
  const bare = await link.inputValue();
  expect((await scene(await openSite({}, new URL(bare).hash))).data.weightColumn).toBeUndefined();
  await control(page, "Put my file's data in the link").click();
  await expect.poll(() => link.inputValue()).not.toBe(bare);
  const other = await openSite({}, new URL(await link.inputValue()).hash);
  expect(await read(other, "fits")).toEqual(await read(page, "fits"));
  await openShare(other);
  expect(await pixels(other)).toBe(await pixels(page));
});
