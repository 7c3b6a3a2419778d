/** Files into and out of the page. */
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import type { Locator, Page } from "playwright-core";
import type { NewtonSmithElement } from "../../www/src/element.js";

/** Two tight groups, about (2, 50) in even rows and (5, 80) in odd ones. */
export function twoGroups(count = 120): [number, number][] {
  return Array.from({ length: count }, (_, index) => [
    Number(((index % 2 ? 5 : 2) + 0.3 * Math.sin(index * 1.7) * Math.sin(index * 0.37)).toFixed(4)),
    Number(((index % 2 ? 80 : 50) + 4 * Math.cos(index * 2.9) * Math.sin(index * 0.61)).toFixed(4)),
  ]);
}

export const named = (scope: Page | Locator, name: string | RegExp): Locator =>
  scope.getByRole("button", { name, exact: true });

export async function upload(page: Page, name: string, content: string | Uint8Array) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  await page.locator(".data-picker").setInputFiles(file);
  return page.getByRole("dialog", { name: "Your data" });
}

/** Presses the data dialog's Fit, and takes the run to its end. */
export async function fitToEnd(page: Page) {
  await named(page, /^Fit [\d,]+ points?$/).click();
  return page.locator("newton-smith").evaluate(async (element: NewtonSmithElement) => {
    await element.ready;
    await element.seek(element.totalSteps);
    return element.fits;
  });
}

export async function savedScene(page: Page) {
  const save = (element: NewtonSmithElement) => element.ready.then(() => element.save());
  return JSON.parse(await page.locator("newton-smith").evaluate(save));
}

export async function openShare(page: Page): Promise<void> {
  await named(page, "Share").click();
}

/** Chromium drops a page's eleventh download within a second. */
const BETWEEN_DOWNLOADS_MS = 110;

export async function downloaded(page: Page, button: string) {
  await setTimeout(BETWEEN_DOWNLOADS_MS);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    named(page, button).click(),
  ]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

/** How far the open dialog's content is wider than the dialog, or the dialog than the window. */
export function dialogOverflow(page: Page): Promise<number> {
  return page.getByRole("dialog").evaluate((dialog) => {
    const { left, right } = dialog.getBoundingClientRect();
    return Math.max(0, dialog.scrollWidth - dialog.clientWidth, -left, right - innerWidth);
  });
}
