import { expect, test } from "vitest";
import { upload } from "../support/files.js";
import { expectAccessible } from "./looks.js";
import {
  alert,
  button,
  call,
  control,
  element,
  openElement,
  openSite,
  read,
  scene,
  TWO_GROUPS,
  until,
} from "./playground.js";

/** Replicates that would take hours. */
async function startReplicates(page) {
  await call(page, "setData", TWO_GROUPS);
  await button(page, "Uncertainty").click();
  await control(page, "Replicates, B").fill("1000");
  await button(page, "Refit").click();
  await button(page, "Uncertainty").last().click();
  await call(page, "configure", { passes: 1000 });
  await button(page, "Stop the replicates").waitFor();
}

test("replicates that restart out of sight show their progress, and a file is read first", async () => {
  const page = await openSite();
  await startReplicates(page);
  await expectAccessible(page);
  const dialog = await upload(page, "next.csv", "a,b\n1,2\n3,5\n4,4\n");
  await button(page, "Fit 3 points").waitFor();
  await dialog.getByRole("button", { name: "Cancel" }).click();

  const count = async () =>
    Number((await page.locator(".activity:visible").textContent()).match(/(\d+) of 1,000/)[1]);
  const before = await count();
  await until(count).toBeGreaterThan(before);
  await button(page, "Stop the replicates").click();
  await until(() => page.locator(".activity:visible").count()).toBe(0);
});

test("a study goes before replicates, and stays in sight when its section closes", async () => {
  const page = await openSite();
  await startReplicates(page);
  await button(page, "Studies").click();
  await control(page, "Repeats").fill("10,000");
  await control(page, "Sizes, n").fill("20");
  await button(page, "Run the study").click();
  await page.getByRole("img", { name: /^Example fits/ }).waitFor();
  await button(page, "Studies").click();
  await button(page, "Stop the study").click();
  await until(() => button(page, "Stop the study").count()).toBe(0);
});

test("a long way along the timeline shows its progress, and can be given up", async () => {
  const page = await openElement('n="100000" settings="atoms=300" step="3"');
  await button(page, "Go to the end").click();
  const bar = page.getByRole("progressbar", { name: "Progress of the fit" });
  await until(() => bar.evaluate((node) => node.position)).toBeGreaterThan(0);
  await button(page, "Stop the fit").click();
  expect(await read(page, "step")).toBe(3);

  await button(page, "Share").click();
  await button(page, "Mixture as JSON").click();
  await button(page, "Share").click();
  await button(page, "Stop the export").click();
  await call(page, "seek", 5);
  expect([await read(page, "step"), await alert(page)]).toEqual([5, ""]);
});

test("a fit that is slow to begin can be stopped, which brings back the scene before it", async () => {
  const page = await openElement('preset="auto" panels="wfr" n="100"');
  const before = await scene(page);
  // The worker is not told of the next scene, as if it were still choosing its settings.
  await element(page).evaluate((el) => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.input?.data?.target !== "ring") postMessage.call(this, message);
    };
    el.setData({ target: "ring" }).catch(() => {});
  });
  await button(page, "Stop the fit").click();
  expect(await scene(page)).toEqual(before);
});
