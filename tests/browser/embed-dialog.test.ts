import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Frame, Page } from "playwright-core";
import { expect, test } from "vitest";
import { dist } from "../../scripts/lib/paths.js";
import type { NewtonSmithElement } from "../../www/src/element.js";
import {
  axeViolations,
  hostPage,
  htmlDocument,
  openPage,
  type PageOptions,
  server,
} from "../support/browser.js";
import { scratchFolder } from "../support/commands.js";
import {
  dialogOverflow,
  downloaded,
  fitToEnd,
  named,
  openShare,
  twoGroups,
  upload,
} from "../support/files.js";
import { openThroughPandoc } from "../support/pandoc.js";

const folder = scratchFolder();

const MARKUP = "</script><!--<script>console.error(1)</script>";

const fitsOf = (host: Page | Frame) =>
  host.locator("newton-smith").evaluate(async (element: NewtonSmithElement) => {
    await customElements.whenDefined("newton-smith");
    await element.ready;
    return element.fits;
  });

async function snippet(page: Page, label: RegExp) {
  const box = page.getByRole("dialog").getByRole("textbox", { name: label });
  await expect.poll(() => box.inputValue()).not.toBe("");
  return box.inputValue();
}

async function openDialog(page: Page) {
  await openShare(page);
  await named(page, "Embed…").click();
}

async function targetScene(options?: PageOptions) {
  const page = await openPage("/site/?autoplay=false", options);
  await page.locator("newton-smith").evaluate(async (element: NewtonSmithElement) => {
    await element.configure({ seed: 7 });
    await element.seek(25);
  });
  await openDialog(page);
  return { page, fits: await fitsOf(page) };
}

async function fileScene() {
  const page = await openPage("/site/?autoplay=false");
  await upload(page, "private.csv", `${MARKUP},größe\n${twoGroups().join("\n")}\n`);
  const fits = await fitToEnd(page);
  await openDialog(page);
  return { page, fits };
}

/** Writes the files to the folder, and opens the first from there with the network off. */
function openOffline(...files: { name: string; text: string }[]) {
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
  return openPage(pathToFileURL(join(folder, files[0]?.name ?? "")).href, { offline: true });
}

test("the tag and the downloaded script show the same picture from a folder", async () => {
  const { page, fits } = await targetScene();
  await page.getByLabel("Controls").selectOption("play timeline");
  await expect.poll(() => snippet(page, /^Tag/)).toContain('controls="play timeline"');
  const notes = { name: "notes.html", text: htmlDocument(await snippet(page, /^Tag/)) };
  const script = await downloaded(page, "newton-smith.js");
  expect(script.text === readFileSync(join(dist, "newton-smith.js"), "utf8")).toBe(true);
  const host = await openOffline(notes, script);
  expect(await fitsOf(host)).toEqual(fits);
  expect(await named(host, "Your data…").isVisible()).toBe(false);
});

test("the Markdown shows the same picture through pandoc", async () => {
  const { page, fits } = await targetScene();
  writeFileSync(join(folder, "newton-smith.js"), (await downloaded(page, "newton-smith.js")).text);
  const notes = await openThroughPandoc(folder, await snippet(page, /Quarto/));
  expect(await fitsOf(notes)).toEqual(fits);
});

test("the dialog says where Moodle keeps an iframe, and where it does not", async () => {
  const { page } = await targetScene();
  expect(await page.getByRole("dialog").innerText()).toMatch(/Moodle Page.*drops iframes/s);
});

test("the iframe shows the same picture, and the notebook cell has its address", async () => {
  const { page, fits } = await targetScene();
  const host = await openPage(hostPage(await snippet(page, /^Iframe/)));
  expect(await fitsOf(host.frames()[1] as Frame)).toEqual(fits);
  expect(await snippet(page, /^Jupyter/)).toContain(
    `IFrame("${await host.locator("iframe").getAttribute("src")}"`,
  );
});

test("one HTML file holds the scene and its data, works offline, and can be embedded again", async () => {
  const { page, fits } = await fileScene();
  const file = await downloaded(page, "One HTML file");
  const copy = await openOffline(file);
  expect(await fitsOf(copy)).toEqual(fits);
  expect(copy.requests).toHaveLength(1);
  expect(await axeViolations(copy)).toEqual([]);
  await openDialog(copy);
  const again = await downloaded(copy, "One HTML file");
  const script = ({ text }: { text: string }) => text.slice(text.indexOf("</main>"));
  expect(script(again) === script(file), "the same script").toBe(true);
  expect(await fitsOf(await openOffline(again))).toEqual(fits);

  const host = await openOffline(
    { name: "notes.html", text: htmlDocument(await snippet(page, /^Iframe/)) },
    file,
  );
  expect(await fitsOf(host.frames()[1] as Frame)).toEqual(fits);
});

test("a file's data go into the snippets only when asked for", async () => {
  const { page, fits } = await fileScene();
  for (const label of [/^Tag/, /^Iframe/, /^Jupyter/])
    expect(await snippet(page, label)).not.toContain("scene=");
  const { name, text } = await downloaded(page, "newton-smith-scene.json");
  server.routes.set(`/${name}`, { body: text });
  expect(await fitsOf(await openPage(hostPage(await snippet(page, /^Tag/))))).toEqual(fits);

  await page.getByLabel("Put my file's data in the snippets").check();
  await expect.poll(() => snippet(page, /^Tag/)).toContain("scene=");
  expect(await fitsOf(await openPage(hostPage(await snippet(page, /^Tag/))))).toEqual(fits);
});

test("a scene embedded from the start plays", async () => {
  const { page } = await targetScene();
  await page.getByLabel("Play from the start").check();
  const copy = await openOffline(await downloaded(page, "One HTML file"));
  await expect.poll(async () => (await fitsOf(copy))[0]?.step).toBeGreaterThan(25);
});

test("where the clipboard is blocked, the snippet is selected to be copied by hand", async () => {
  const before = (page: Page) =>
    page.addInitScript("Object.defineProperty(navigator, 'clipboard', {})");
  const { page } = await targetScene({ before });
  const text = await snippet(page, /^Jupyter/);
  await named(page, "Copy: Jupyter cell").click();
  const selected = (box: HTMLTextAreaElement) =>
    box.value.slice(box.selectionStart, box.selectionEnd);
  expect(await page.locator("dialog textarea:focus").evaluate(selected)).toBe(text);
});

test.each(["light", "dark"] as const)(
  "the dialog is accessible, and fits a phone: %s",
  async (colorScheme) => {
    const { page } = await targetScene({ colorScheme, viewport: { width: 360, height: 740 } });
    await snippet(page, /^Tag/);
    expect(await axeViolations(page)).toEqual([]);
    expect(await dialogOverflow(page)).toBe(0);
  },
);
