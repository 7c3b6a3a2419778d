import { launchChromium } from "../../tests/support/chromium.js";
import { serve } from "../../tests/support/server.js";
import type { Section } from "../context.js";
import { duration, figure, report } from "../measure.js";

/** A turn of a mouse's wheel, and the time to the next: about a screen a second. */
const [WHEEL_PIXELS, WHEEL_MS] = [100, 130];

export const guide: Section = async () => {
  const [server, browser] = await Promise.all([serve(), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(`${server.origin}/site/guide/`);
    await page.locator("body.live").waitFor();
    await page.evaluate(`window.tasks = [];
      new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration / 1000)))
        .observe({ type: "longtask" })`);
    let workers = 0;
    while (await page.evaluate("scrollY + innerHeight < document.body.scrollHeight - 1")) {
      await page.mouse.wheel(0, WHEEL_PIXELS);
      await page.waitForTimeout(WHEEL_MS);
      workers = Math.max(workers, page.workers().length);
    }
    const tasks = await page.evaluate<number[]>("tasks");
    report("the guide, top to bottom: main-thread tasks over 50 ms", tasks.length, figure, {
      atMost: 0,
    });
    if (tasks.length > 0) report("  the longest", Math.max(...tasks), duration);
    report("  most workers at once", workers, figure);
  } finally {
    await browser.close();
    server.close();
  }
};
