import { expect, test } from "vitest";
import { cliResult } from "../support/commands.js";
import { downloaded, fitToEnd, named, openShare, twoGroups, upload } from "../support/files.js";
import { expectAccessible, LOOKS } from "./looks.js";
import { button, call, openSite, read, scene } from "./playground.js";

/** Every tenth row has this value for its length. */
const csvWith = (value) =>
  `length,mass\n${twoGroups(200)
    .map(([x, y], row) => [row % 10 ? x : value, y])
    .join("\n")}\n`;
const CSV = csvWith(-999);
const notes = (page) => page.locator(".data-notes").textContent();
const rows = async (page) => (await scene(page)).data.points.length / 2;

async function fitted(csv) {
  const page = await openSite();
  await upload(page, "buoy.csv", csv);
  await fitToEnd(page);
  return page;
}

test.each(LOOKS)("one click treats a stand-in as missing, with no file: $name", async (look) => {
  const page = await openSite(look.options);
  await call(page, "open", await call(await fitted(CSV), "save"));
  expect(await notes(page)).toContain("10% of the rows have “length” = ");
  expect(await notes(page)).not.toContain("stand-in");
  await page.getByText("−999 looks like a stand-in for no value: it is 10% of “length”.").waitFor();
  expect(await rows(page)).toBe(200);
  await expectAccessible(page);

  await button(page, "Treat −999 as missing").click();
  const [fit] = await read(page, "fits");
  expect(await notes(page)).toBe("Dropped 20 rows with −999, treated as missing.");
  await page.getByRole("status").getByText("Dropped 20 rows").waitFor();
  const printed = await cliResult(["fit", "-", "--missing=-999"], { input: CSV });
  expect(fit.mixture).toEqual(printed.mixture);

  await button(page, "Undo").click();
  expect(await rows(page)).toBe(200);
  await button(page, "Treat −999 as missing").waitFor();
});

test("a pile of zeros is shown with its share, and is not offered as missing", async () => {
  const page = await fitted(csvWith(0));
  expect(await named(page, /as missing$/).count()).toBe(0);
  await page.locator(".legend").getByText("Pile").waitFor();
  await openShare(page);
  const { text } = await downloaded(page, "Figure as SVG");
  for (const label of [">10%<", ">Pile<"]) expect(text).toContain(label);
});

test("the dialog takes stand-ins, and forgets them with the file", async () => {
  const page = await openSite();
  const dialog = await upload(page, "buoy.csv", CSV);
  await dialog.getByLabel("Treat as missing").fill("−999, 12345");
  await named(dialog, "Fit 180 points").waitFor();
  await upload(page, "other.csv", CSV);
  await named(dialog, "Fit 200 points").waitFor();
  expect(await dialog.getByLabel("Treat as missing").inputValue()).toBe("");
});

test("the dialog reads a file in an encoding that must be named", async () => {
  const page = await openSite();
  // “長さ,重さ” in Shift JIS.
  const header = Buffer.from("92b782b32c8f6482b3", "hex");
  const body = Buffer.from(`\n${twoGroups().join("\n")}\n`);
  const dialog = await upload(page, "a.csv", Buffer.concat([header, body]));
  await dialog.getByLabel("Encoding").selectOption("Japanese (Shift_JIS)");
  await fitToEnd(page);
  expect((await scene(page)).data.columns).toEqual(["長さ", "重さ"]);
});
