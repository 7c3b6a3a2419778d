import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cliResult, scratchFolder } from "../support/commands.js";
import { downloaded, fitToEnd, named, openShare, upload } from "../support/files.js";
import { MEASURED_CSV, MEASURED_ERRORS } from "../support/samples.js";
import { expectAccessible } from "./looks.js";
import {
  alert,
  button,
  call,
  control,
  element,
  openElement,
  openSite,
  scene,
  until,
} from "./playground.js";

const OFFER = "Use the errors in “length_err”, “e_mass” and “corr”";
const folder = scratchFolder();

test("errors are offered, used only when told, and exported as the command line does", async () => {
  const page = await openSite();
  const dialog = await upload(page, "measured.csv", MEASURED_CSV);
  await named(dialog, OFFER).waitFor();
  await fitToEnd(page);
  expect((await scene(page)).data.errors).toBeUndefined();

  await button(page, "Your data…").click();
  await control(page, "Standard error of y").selectOption("One number…");
  await control(page, "Standard error of y in every row").fill("-2");
  await dialog.getByText("The error of y must be a finite number of at least 0.").waitFor();
  await control(page, "Standard error of y in every row").fill("2");
  await dialog.getByText("Took 2 as the error of y in every row; x is exact.").waitFor();
  await expectAccessible(page);
  await control(page, "Column for y").selectOption("corr");
  await until(() => control(page, "Standard error of y").inputValue()).toBe("");
  await control(page, "Column for y").selectOption("mass");
  await named(dialog, OFFER).click();
  await dialog.getByRole("columnheader", { name: /± x\s*length_err/ }).waitFor();
  await fitToEnd(page);
  expect((await scene(page)).data.errors).toEqual(MEASURED_ERRORS.flat());

  const path = join(folder, "rows.csv");
  const flags = "--x-error length_err --y-error e_mass --error-correlation corr --all-columns";
  await cliResult(["fit", "-", ...flags.split(" "), "--rows", path], { input: MEASURED_CSV });
  await openShare(page);
  await control(page, "Rows carry all the file's columns").click();
  const { text } = await downloaded(page, "Rows with their clusters as CSV");
  // The page's x and y have the file's names, so they are not carried a second time.
  const [printed, exported] = [readFileSync(path, "utf8"), text].map((file) =>
    file
      .trimEnd()
      .split("\n")
      .map((line) => line.split(",")),
  );
  const expected = printed.map((cells) => cells.toSpliced(14, 1).toSpliced(12, 1));
  expect(exported).toEqual(expected.with(0, expected[0].toSpliced(1, 2, "length", "mass")));

  await call(page, "open", await call(page, "save"));
  await page.getByText("To carry the others, open the file again").waitFor();
  expect(await control(page, "Rows carry all the file's columns").isDisabled()).toBe(true);
});

test("a column colours the rows with no refit, and is compared with the clusters", async () => {
  const page = await openSite();
  await upload(page, "measured.csv", MEASURED_CSV);
  const fits = await fitToEnd(page);
  await button(page, "The fit").click();
  await control(page, "Colour by").selectOption("kind");
  await page.getByText(/Adjusted Rand index: 1\.00/).waitFor();
  const cells = (name) =>
    page.locator(".agreement tr", { hasText: name }).locator("td").allTextContents();
  expect((await cells("long")).sort()).toEqual(["0", "39"]);
  expect((await cells("No value")).sort()).toEqual(["0", "1"]);
  await page.locator(".legend").getByText("kind: short").waitFor();
  await expectAccessible(page);
  expect(await element(page).evaluate((el) => el.fits)).toEqual(fits);

  await page.getByRole("slider", { name: "Number of clusters" }).fill("1");
  await page.getByText(/Adjusted Rand index: 0,/).waitFor();
  await openShare(page);
  const { text } = await downloaded(page, "Figure as SVG");
  expect(text).toContain("kind: short");
  expect(text.match(/<ellipse[^>]*fill="#d55e00"/g)).toHaveLength(39 + 1);

  const saved = await call(page, "save");
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  expect((await scene(page)).data.groups).toBeUndefined();
  await call(page, "open", saved);
  await button(page, "The fit").click();
  await page.getByText("To colour by another, open the file again").waitFor();
  expect(await control(page, "Colour by").locator("option").allTextContents()).toEqual([
    "None",
    "kind",
  ]);
  await page.getByText(/Adjusted Rand index: 0,/).waitFor();
});

test("the element takes errors, colours and noise", async () => {
  const attributes = 'x-error="length_err" y-error="2.0" error-correlation="0.5" colour-by="kind"';
  const page = await openElement(attributes, `<script type="text/csv">${MEASURED_CSV}</script>`);
  expect((await scene(page)).data).toMatchObject({
    errors: MEASURED_ERRORS.flatMap(([x]) => [x, 2, 0.5]),
    groups: { column: "kind", names: ["short", "long"] },
  });
  await call(page, "setData", {
    points: [
      [0, 1],
      [2, 5],
    ],
    errors: { x: [1, 2], y: 3 },
  });
  expect((await scene(page)).data.errors).toEqual([1, 3, 0, 2, 3, 0]);
  await call(page, "setData", { target: "circle", n: 30, noise: 0.5 });
  expect((await scene(page)).data).toEqual({ target: "circle", n: 30, noise: 0.5 });

  const noise = (value) =>
    element(page).evaluate((el, text) => el.setAttribute("noise", text), value);
  await noise("0.25");
  await until(() => alert(page)).toContain("“noise” goes with a target");
  await element(page).evaluate((el) => el.replaceChildren());
  await noise("3");
  await until(() => alert(page)).toContain("from 0 to 2");
  await noise("0.25");
  expect((await scene(page)).data).toEqual({ target: "paw", n: 1000, noise: 0.25 });
});
