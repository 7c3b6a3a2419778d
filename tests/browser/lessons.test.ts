import { expect, test } from "vitest";
import { sceneOf } from "../../www/src/view/lessons/lesson.js";
import { LESSONS } from "../../www/src/view/lessons/lessons.js";
import { expectAccessible, LOOKS, section } from "./looks.js";
import { button, call, openSite, read, scene, TWO_GROUPS } from "./playground.js";

async function openLesson(page, { title }) {
  await button(page, "Lessons").click();
  await page.getByRole("button", { name: title }).click();
}

/** The claims about these scenes are checked beside the lessons, in the engine. */
async function expectScene(page, { data, panels }) {
  const fits = await read(page, "fits");
  expect(fits.map(({ settings }) => settings)).toMatchObject(
    panels.map(({ preset: _, ...settings }) => settings),
  );
  expect((await scene(page)).data).toMatchObject(data);
  expect(await read(page, "step")).toBe(await read(page, "totalSteps"));
  expect(await page.getByText(/has no effect/).count()).toBe(0);
}

test.each(LESSONS)("$title sets its scene, and each experiment changes it", async (lesson) => {
  const page = await openSite();
  await openLesson(page, lesson);
  await expectScene(page, sceneOf(lesson));
  const outcome = section(page, lesson.title).getByRole("status");
  for (const experiment of lesson.experiments) {
    await button(page, experiment.label).click();
    await expectScene(page, sceneOf(lesson, experiment));
    expect(await outcome.textContent()).toBe(experiment.outcome);
  }
  await page.getByRole("button", { name: lesson.experiments.at(-1).label, pressed: true }).click();
  await expectScene(page, sceneOf(lesson));
  expect(await outcome.textContent()).toBe("");
});

test("leaving the lessons brings back the reader's own data", async () => {
  const page = await openSite();
  await call(page, "setData", TWO_GROUPS, ["length", "mass"]);
  await call(page, "seek", 7);
  const own = await scene(page);
  await openLesson(page, LESSONS[0]);
  expect(await button(page, "Previous lesson").isDisabled()).toBe(true);
  await button(page, "Next lesson").click();
  const heading = page.getByRole("heading", { name: LESSONS[1].title });
  expect(await heading.evaluate((node) => node.matches(":focus"))).toBe(true);
  await button(page, "Leave the lessons").click();
  expect(await scene(page)).toEqual(own);
});

test("other data put the lesson away, but keep the way back", async () => {
  const page = await openSite();
  await call(page, "configure", { seed: 3 });
  const own = await scene(page);
  await openLesson(page, LESSONS[0]);
  await call(page, "setData", TWO_GROUPS);
  expect(await section(page, LESSONS[0].title).count()).toBe(0);
  await expectAccessible(page);
  await button(page, "Bring back my scene").click();
  expect(await scene(page)).toEqual(own);
});

test.each(LOOKS)("a lesson is accessible: $name", async ({ options }) => {
  const page = await openSite(options);
  await openLesson(page, LESSONS[4]);
  await button(page, LESSONS[4].experiments[1].label).click();
  await expectAccessible(page);
});

test("Undo takes back an experiment, and then the lesson", async () => {
  const page = await openSite();
  const own = await scene(page);
  await openLesson(page, LESSONS[0]);
  const [{ label, outcome }] = LESSONS[0].experiments;
  await button(page, label).click();
  await page.keyboard.press("Control+z");
  await expectScene(page, sceneOf(LESSONS[0]));
  expect(await page.getByText(outcome).count()).toBe(0);
  await page.keyboard.press("Control+z");
  expect(await section(page, LESSONS[0].title).count()).toBe(0);
  expect((await scene(page)).settings).toEqual(own.settings);
  await page.keyboard.press("Control+Shift+Z");
  await section(page, LESSONS[0].title).waitFor();
});
