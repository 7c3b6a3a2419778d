/** Opens the built product in Chromium. A whole test file shares its browser and servers. */
import axe from "axe-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findHeadlessShell } from "../../scripts/setup/browsers.js";
import { launchChromium } from "./chromium.js";
import { launchServe } from "./commands.js";
import { type Reply, serve } from "./server.js";

/** Stands for a host: it serves dist/, and the pages that tests make up. */
export const server = await serve();
let browser: Promise<Browser> | undefined;
let site: ReturnType<typeof launchServe> | undefined;

afterAll(async () => {
  await (await browser)?.close();
  server.close();
  site?.stop();
});

/** The full URL. Paths under /site/ come from `newton-smith serve`, as they do for a user. */
export async function addressOf(url: string): Promise<string> {
  if (!url.startsWith("/site/")) return new URL(url, server.origin).href;
  site ??= launchServe();
  return (await site.address) + url.slice("/site/".length);
}

export interface PageOptions extends BrowserContextOptions {
  /** Console errors and warnings that the test provokes on purpose. */
  allow?: RegExp;
  /** Runs before the page loads: the place for `addInitScript`. */
  before?: (page: Page) => Promise<unknown>;
}

export interface TestPage extends Page {
  /** Every URL asked for, but for `blob:` and `data:` ones. */
  requests: string[];
}

/**
 * Opens a URL, or a path under dist/, in a fresh profile that closes with the test.
 * Any uncaught error, console error or warning fails the test.
 */
export async function openPage(url = "/site/", options: PageOptions = {}): Promise<TestPage> {
  const { allow, before, ...contextOptions } = options;
  browser ??= launchChromium(findHeadlessShell());
  const viewport = { width: 1280, height: 900 };
  const context = await (await browser).newContext({ viewport, ...contextOptions });
  const complaints: string[] = [];
  const requests: string[] = [];
  context.on("weberror", (event) => complaints.push(event.error().stack || String(event.error())));
  context.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) complaints.push(message.text());
  });
  context.on("request", (request) => {
    if (!/^(blob|data):/.test(request.url())) requests.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(
      complaints.filter((text) => !allow?.test(text)),
      "console errors",
    ).toEqual([]);
  });
  const page = await context.newPage();
  await before?.(page);
  await page.goto(await addressOf(url));
  return Object.assign(page, { requests });
}

/** A whole document around `body`. */
export function htmlDocument(body: string): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Host</title><body>${body}`;
}

/** The URL of a page with this body. The embed is beside it, at `newton-smith.js`. */
export function hostPage(body: string, headers?: Reply["headers"]): string {
  const path = `/host-${server.routes.size}.html`;
  server.routes.set(path, { body: /^<!doctype/i.test(body) ? body : htmlDocument(body), headers });
  return server.origin + path;
}

/** One line for each accessibility fault that axe finds. */
export async function axeViolations(page: Page): Promise<string[]> {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  // Every rule is run, but what passed is neither described nor sent back.
  const violations = await page.evaluate<axe.Result[]>(
    "axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations)",
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`),
  );
}
