import { expect, test } from "vitest";
import { hostPage, openPage } from "../support/browser.js";
import {
  alert,
  button,
  call,
  control,
  drag,
  element,
  openSite,
  pixels,
  read,
  ready,
  SCRIPT,
  type,
  until,
} from "./playground.js";

test("opens on the paper's comparison, running, from one start", async () => {
  const page = await openPage();
  await until(() => read(page, "step")).toBeGreaterThan(20);
  expect(await read(page, "playing")).toBe(true);
  expect(await page.locator(".title .name").allTextContents()).toEqual([
    "Newton",
    "Fisher–Rao",
    "WFR",
  ]);

  await button(page, "Back to the start").click();
  const start = (await read(page, "fits")).map((fit) => fit.mixture);
  expect(start[1]).toEqual(start[0]);
  expect(start[2]).toEqual(start[0]);

  await button(page, "Go to the end").click();
  const end = (await read(page, "fits")).map((fit) => fit.mixture);
  expect(end[0].means).toEqual(start[0].means);
  expect(end[1].means).toEqual(start[0].means);
  expect(end[2].means).not.toEqual(start[0].means);
});

test("waits under reduced motion, then plays, pauses and steps", async () => {
  const page = await openSite();
  expect([await read(page, "playing"), await read(page, "step")]).toEqual([false, 0]);
  await button(page, "Play").click();
  await until(() => read(page, "step")).toBeGreaterThan(5);
  await button(page, "Pause").click();
  const step = await read(page, "step");
  await button(page, "One step forward").click();
  expect(await read(page, "step")).toBe(step + 1);
  await button(page, "One step back").click();
  await button(page, "One step back").click();
  expect(await read(page, "step")).toBe(step - 1);
});

test("a step looks the same whether played to, typed or scrubbed back to", async () => {
  const page = await openSite();
  await control(page, "Speed").selectOption("16");
  await button(page, "Play").click();
  await until(() => read(page, "playing")).toBe(false);
  expect(await read(page, "step")).toBe(1000);
  const played = [await read(page, "fits"), await pixels(page, 2)];

  await drag(page, control(page, "Timeline"), [0.99, 0.5], [0.3, 0.5]);
  const scrubbed = await read(page, "step");
  expect(Math.abs(scrubbed - 300)).toBeLessThan(20);
  const rewound = await pixels(page, 2);
  await call(page, "seek", 0);
  await type(control(page, "Run to step"), String(scrubbed));
  expect(await pixels(page, 2)).toBe(rewound);

  await type(control(page, "Run to step"), "5,000");
  expect([await read(page, "fits"), await pixels(page, 2)]).toEqual(played);
  await type(control(page, "Run to step"), "soon");
  expect(await alert(page)).toContain("whole number");
});

test("a switch replays to the current step", async () => {
  const page = await openSite();
  await call(page, "seek", 400);
  const before = await read(page, "fits");
  await control(page, "Prior regularisation").click();
  const after = await read(page, "fits");
  expect(after.map((fit) => fit.step)).toEqual([400, 400, 400]);
  expect(after[0].mixture).toEqual(before[0].mixture);
  expect(after[2].mixture).not.toEqual(before[2].mixture);
  await control(page, "Prior regularisation").click();
  expect(await read(page, "fits")).toEqual(before);
});

test("the timeline marks where the data end", async () => {
  const page = await openSite();
  const mark = page.locator(".continued");
  expect(await mark.isVisible()).toBe(false);
  await call(page, "seek", 1000);
  await control(page, "When the data end").selectOption("bootstrap");
  expect(await read(page, "step")).toBe(1500);
  await call(page, "seek", 1200);
  expect(await read(page, "totalSteps")).toBe(1500);
  const [track, part] = [await page.locator(".track").boundingBox(), await mark.boundingBox()];
  expect((part.x - track.x) / track.width).toBeCloseTo(2 / 3, 2);
  expect(await control(page, "Timeline").getAttribute("aria-valuetext")).toContain(
    "after the data",
  );

  const withCrosses = await pixels(page);
  await button(page, "Continued points").click();
  expect(await pixels(page)).not.toBe(withCrosses);
});

test("starts only when seen, and rests when out of sight", async () => {
  const gap = '<div style="height: 3000px"></div>';
  const page = await openPage(hostPage(`${SCRIPT}${gap}<newton-smith></newton-smith>`));
  const stepNow = () => element(page).evaluate((el) => el.step);
  await page.locator(".plot").first().waitFor();
  await page.waitForTimeout(300);
  expect(page.workers()).toEqual([]);

  await element(page).scrollIntoViewIfNeeded();
  await until(stepNow).toBeGreaterThan(5);
  await page.evaluate(() => scrollTo(0, 0));
  await page.waitForTimeout(500);
  await ready(page);
  const resting = await stepNow();
  await page.waitForTimeout(500);
  expect(await stepNow()).toBe(resting);
  await element(page).scrollIntoViewIfNeeded();
  await until(stepNow).toBeGreaterThan(resting);
});
