/** The hosted page's first picture on a slow line and a slow processor, beside the release's. */
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Browser } from "playwright-core";
import { dist } from "../../scripts/lib/paths.js";
import { launchChromium } from "../../tests/support/chromium.js";
import { type Server, serve } from "../../tests/support/server.js";
import type { Section } from "../context.js";
import { duration, quantile, report, times } from "../measure.js";
import { releaseDist } from "../release.js";

const BYTES_A_SECOND = 10e6 / 8;
/** Chromium slows the page's main thread, and not its workers. */
const SLOWDOWN = 4;
const VISITS = 7;

/** The page opens on step 0, which has atoms but no data, so this waits for a later one to be painted. */
const FIRST_PICTURE = `window.firstPicture = new Promise((resolve) => {
  const painted = () => setTimeout(() => resolve(performance.now() / 1000));
  addEventListener("step", ({ detail }) => detail.step > 0 && requestAnimationFrame(painted), true);
})`;

async function staticHost(build: string, gzips: boolean): Promise<Server> {
  const site = join(build, "site");
  const server = await serve(site);
  for (const name of gzips ? readdirSync(site).filter(extname) : []) {
    const body = gzipSync(readFileSync(join(site, name)));
    server.routes.set(`/${name}`, { body, headers: { "content-encoding": "gzip" } });
  }
  return server;
}

/** Seconds from asking for the page, in a profile of its own with nothing cached or compiled. */
async function firstVisit(browser: Browser, address: string): Promise<number> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  try {
    const devtools = await page.context().newCDPSession(page);
    await devtools.send("Network.enable");
    await devtools.send("Network.emulateNetworkConditions", {
      offline: false,
      latency: 0,
      downloadThroughput: BYTES_A_SECOND,
      uploadThroughput: BYTES_A_SECOND,
    });
    await devtools.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    await page.addInitScript(FIRST_PICTURE);
    await page.goto(address, { waitUntil: "commit" });
    return await page.evaluate<number>("firstPicture");
  } finally {
    await page.close();
  }
}

async function compare(browser: Browser, gzips: boolean): Promise<void> {
  const hosts = [await staticHost(dist, gzips), await staticHost(releaseDist(), gzips)];
  try {
    const taken: number[][] = [[], []];
    // In turns, after one visit each to warm the browser up.
    for (let visit = 0; visit <= VISITS; visit++) {
      for (const [index, { origin }] of hosts.entries()) {
        taken[index]?.push(await firstVisit(browser, origin));
      }
    }
    const [now = 0, release = 0] = taken.map((each) => quantile(each.slice(1), 0.5));
    report(
      `first picture, from a host that ${gzips ? "gzips" : "compresses nothing"}`,
      now,
      duration,
    );
    report("  the release's", release, duration);
    report("  as a share of that", now / release, times, { atMost: 0.7 });
  } finally {
    for (const host of hosts) host.close();
  }
}

export const loading: Section = async () => {
  const browser = await launchChromium();
  try {
    for (const gzips of [true, false]) await compare(browser, gzips);
  } finally {
    await browser.close();
  }
};
