/** Ways to drive and read the element that the page's tests share. */
import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import { hostPage, openPage, type PageOptions } from "../support/browser.js";
import { TWO_GROUPS as NEAR_UNIT_SCALE } from "../support/samples.js";

export const SCRIPT = '<script src="/newton-smith.js"></script>';

export const element = (page: Page) => page.locator("newton-smith").first();
export const ready = (page: Page) => element(page).evaluate((el) => el.ready);
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const control = (page: Page, name: string) => page.getByLabel(name, { exact: true });
export const plot = (page: Page, panel = 0) => page.locator(".plot canvas").nth(panel);
export const until = (read) => expect.poll(read, { timeout: 20_000 });
export const alert = (page: Page) => page.locator(".sheet > div > [role=alert]").textContent();

/** Chooses something in the menu under the title of a panel, counted from 1. */
export async function fromHead(page: Page, panel: number, entry: string) {
  await page.getByRole("button", { name: `Panel ${panel}: ` }).click();
  await page.locator(".head-menu :is(label, button)", { hasText: new RegExp(`^${entry}`) }).click();
  await page.locator(".head-menu").waitFor({ state: "detached" });
}

/** Calls a method of the element. */
export const call = (page: Page, method: string, ...args) =>
  element(page).evaluate((el, [name, values]) => el[name](...values), [method, args]);

/** Reads a property of the element once it has caught up. */
export const read = (page: Page, property: string) =>
  element(page).evaluate((el, name) => el.ready.then(() => el[name]), property);

export const scene = async (page: Page) => JSON.parse(await call(page, "save"));

/** The hosted page, paused at step 0. */
export async function openSite(options: PageOptions = {}, suffix = "") {
  const page = await openPage(`/site/${suffix}`, { reducedMotion: "reduce", ...options });
  await ready(page);
  return page;
}

/** A host page with one element, paused unless `options` allow motion. */
export async function openElement(attributes = "", children = "", options: PageOptions = {}) {
  const url = hostPage(`${SCRIPT}<newton-smith ${attributes}>${children}</newton-smith>`);
  const page = await openPage(url, { reducedMotion: "reduce", ...options });
  await ready(page);
  return page;
}

export async function pixels(page: Page, panel = 0): Promise<string> {
  await ready(page);
  // From the canvas itself, which leaves out focus rings and tooltips.
  return plot(page, panel).evaluate((canvas) => canvas.toDataURL());
}

/** The point of a locator's box at these shares of its width and height. */
export async function at(locator: Locator, across: number, down: number) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + across * width, y + down * height] as const;
}

export async function drag(page: Page, locator: Locator, from: number[], to: number[]) {
  await page.mouse.move(...(await at(locator, from[0], from[1])));
  await page.mouse.down();
  await page.mouse.move(...(await at(locator, to[0], to[1])), { steps: 8 });
  await page.mouse.up();
}

export async function type(locator: Locator, text: string) {
  await locator.fill(text);
  await locator.press("Enter");
}

/** Groups around (200, 50000) and (500, 80000), far from unit scale. */
export const TWO_GROUPS = NEAR_UNIT_SCALE.map(([x, y]) => [100 * x, 1000 * y]);
