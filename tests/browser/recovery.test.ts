import { expect, test } from "vitest";
import {
  alert,
  button,
  call,
  control,
  openElement,
  openSite,
  read,
  scene,
  TWO_GROUPS,
  until,
} from "./playground.js";

const crash = (page) =>
  page.workers()[0].evaluate(
    () =>
      void setTimeout(() => {
        throw new Error("out of memory");
      }),
  );

test("after a worker crash the page says so, restarts, and keeps data and settings", async () => {
  const page = await openSite({ allow: /out of memory/ });
  await call(page, "setData", TWO_GROUPS);
  await call(page, "configure", { seed: 5 });
  await call(page, "seek", 90);
  const [fits, saved] = [await read(page, "fits"), await scene(page)];
  const [first] = page.workers();

  await crash(page);
  await until(() => alert(page)).toMatch(/stopped unexpectedly.*out of memory.*restarted/);
  expect([await read(page, "fits"), await scene(page)]).toEqual([fits, saved]);
  await until(() => page.workers().length).toBe(1);
  expect(page.workers()[0]).not.toBe(first);
  await call(page, "seek", 91);
  expect(await read(page, "step")).toBe(91);
});

test("a wasm trap in the middle of playback replaces the engine and plays on", async () => {
  const page = await openSite();
  await page.workers()[0].evaluate(() => {
    // The smallest module whose start function is `unreachable`, which is what a panic runs.
    const bytes = [
      0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 8, 1, 0, 10, 5, 1, 3, 0, 0, 11,
    ];
    Math.round = () => new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes)));
  });
  await button(page, "Play").click();
  await until(() => alert(page)).toMatch(/unreachable.*restarted/);
  await until(() => read(page, "step")).toBeGreaterThan(30);
});

test("an engine that crashes at every start is not restarted for ever", async () => {
  const page = await openSite({
    before: (blank) =>
      blank.addInitScript(`window.started = 0;
        window.Worker = class extends Worker {
          constructor(url) { super(url); window.started++; }
          postMessage(message) {
            super.postMessage(window.mended || !message.name ? message : { ...message, name: "missing" });
          }
        }`),
  });
  expect(await alert(page)).toContain("twice in a row");
  expect(await page.evaluate("started")).toBe(2);
  await page.evaluate("window.mended = true");
  await control(page, "Prior regularisation").click();
  expect(await read(page, "fits")).toHaveLength(3);
});

test("a run that diverges stops with the reason, beside one that goes on", async () => {
  const page = await openElement(
    'panels="newton, wasserstein bandwidth=0.001 transportRate=100 stepSize=1" step="end"',
  );
  const [steady, diverged] = await read(page, "fits");
  expect(steady.step).toBe(1000);
  expect(diverged.step).toBeLessThan(1000);
  expect(diverged.mixture.means.flat().every(Number.isFinite)).toBe(true);
  expect(await page.locator(".panel-status.failure").textContent()).toMatch(
    /diverged.*(priorDrift|transportRate|stepSize)/,
  );
});

test("data that the engine refuses leave the run alone", async () => {
  const page = await openSite();
  await call(page, "seek", 50);
  const before = await read(page, "fits");
  await expect(
    call(page, "setData", [
      [1, 2],
      [Number.NaN, 3],
    ]),
  ).rejects.toThrow(/finite|number/);
  expect(await read(page, "fits")).toEqual(before);
  expect(await control(page, "Data").inputValue()).toBe("paw");
});

test("a run too slow to wait for can be changed under way", async () => {
  const page = await openElement('panels="wfr" step="end"');
  await page
    .locator("newton-smith")
    .evaluate(
      (el) => void el.configure({ atoms: 1000, priorDraws: 100, sinkhornIterations: 10_000 }),
    );
  await page.getByText("Working…").waitFor();
  expect(await page.locator(".readout:visible").textContent()).toBe("KL–");
  await page.waitForTimeout(2100);
  await call(page, "configure", { atoms: 10, priorDraws: 1, sinkhornIterations: 25 });
  expect(await read(page, "fits")).toMatchObject([{ step: 1000, settings: { atoms: 10 } }]);
  expect(await page.locator(".readout:visible").textContent()).toMatch(/^KL\d/);
});
