import { launchChromium } from "../../tests/support/chromium.js";
import { serve } from "../../tests/support/server.js";
import type { Section } from "../context.js";
import { duration, figure, report, type Target } from "../measure.js";

/** A turn of a mouse's wheel, and the time to the next: about a screen a second. */
const [WHEEL_PIXELS, WHEEL_MS] = [100, 130];

function reportLongTasks(what: string, tasks: number[], target?: Target): void {
  report(`${what}: main-thread tasks over 50 ms`, tasks.length, figure, target);
  if (tasks.length > 0) report("  the longest", Math.max(...tasks), duration);
}

export const guide: Section = async () => {
  const [server, browser] = await Promise.all([serve(), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.addInitScript(`window.tasks = [];
      new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration / 1000)))
        .observe({ type: "longtask" })`);
    const takeTasks = (): Promise<number[]> => page.evaluate("tasks.splice(0)");
    await page.goto(`${server.origin}/site/guide/`);
    await page.locator("body.live").waitFor();
    reportLongTasks("the guide, as it opens", await takeTasks());
    let workers = 0;
    while (await page.evaluate("scrollY + innerHeight < document.body.scrollHeight - 1")) {
      await page.mouse.wheel(0, WHEEL_PIXELS);
      await page.waitForTimeout(WHEEL_MS);
      workers = Math.max(workers, page.workers().length);
    }
    reportLongTasks("the guide, top to bottom", await takeTasks(), { atMost: 0 });
    report("  most workers at once", workers, figure);
  } finally {
    await browser.close();
    server.close();
  }
};
