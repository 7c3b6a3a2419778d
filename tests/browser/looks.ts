/** The themes and widths in which each part of the page must be usable. */
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { axeViolations, type PageOptions } from "../support/browser.js";

export const LOOKS: { name: string; options: PageOptions }[] = [
  { name: "light and wide", options: { colorScheme: "light" } },
  {
    name: "dark at 360 px",
    options: { colorScheme: "dark", viewport: { width: 360, height: 740 } },
  },
];

export const section = (page: Page, name: string) => page.getByRole("group", { name, exact: true });

export async function expectAccessible(page: Page) {
  expect(await axeViolations(page)).toEqual([]);
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(width).toBeLessThanOrEqual(page.viewportSize().width);
}
