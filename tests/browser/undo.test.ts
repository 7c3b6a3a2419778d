import { expect, test } from "vitest";
import { expectAccessible, LOOKS } from "./looks.js";
import {
  alert,
  button,
  call,
  control,
  drag,
  fromHead,
  openElement,
  openSite,
  plot,
  ready,
  scene,
  TWO_GROUPS,
  type,
} from "./playground.js";

const undo = (page) => page.keyboard.press("Control+z");

test("strokes, a blank page, a removed panel and a file are undone in turn, and redone", async () => {
  const page = await openSite();
  expect(await button(page, "Undo").count()).toBe(0);
  const edits = [
    () => button(page, "Draw").click(),
    () => drag(page, plot(page), [0.2, 0.3], [0.8, 0.6]),
    () => drag(page, plot(page), [0.2, 0.7], [0.5, 0.2]),
    () => button(page, "Blank page").click(),
    () => fromHead(page, 2, "Remove"),
    () => call(page, "setData", TWO_GROUPS),
  ];
  const now = async () => {
    const { data, panels, settings, layers } = await scene(page);
    return { data, panels, settings, layers };
  };
  const scenes = [await now()];
  for (const edit of edits) {
    await edit();
    scenes.push(await now());
  }
  for (const earlier of scenes.slice(0, -1).reverse()) {
    await undo(page);
    expect(await now()).toEqual(earlier);
  }
  expect(await button(page, "Undo").isDisabled()).toBe(true);
  for (const later of scenes.slice(1)) {
    await button(page, "Redo").click();
    expect(await now()).toEqual(later);
  }
});

test("a slider's drag is one edit, and a field keeps Ctrl+Z while it is being typed in", async () => {
  const page = await openSite();
  await button(page, "Settings").click();
  const atoms = async () => (await scene(page)).settings.atoms;
  const field = control(page, "Atoms")
    .or(page.getByRole("textbox", { name: "Atoms" }))
    .first();
  await drag(page, field.locator("+ input"), [0.3, 0.5], [0.1, 0.5]);
  const dragged = await atoms();
  await type(field, "12");
  await field.pressSequentially("3");
  await undo(page);
  expect(await atoms()).toBe(12);
  await type(field, "14");
  await undo(page);
  await undo(page);
  expect(await atoms()).toBe(dragged);
  await undo(page);
  expect(await atoms()).toBe(50);

  // New runs arrive some time after an edit, perhaps in the middle of the next.
  await field.evaluate((input) => {
    input.value = "20";
    input.dispatchEvent(new Event("change"));
    input.value = "7";
    input.dispatchEvent(new Event("input"));
  });
  await ready(page);
  expect([await atoms(), await field.inputValue()]).toEqual([20, "7"]);
});

test("a figure with no control that edits offers no way to undo its host's edits", async () => {
  const page = await openElement('controls="play timeline"');
  await call(page, "configure", { seed: 3 });
  await plot(page).focus();
  await undo(page);
  expect((await scene(page)).settings.seed).toBe(3);
  expect(await button(page, "Undo").count()).toBe(0);
});

test("number fields take a decimal comma, and the step field takes none for thousands", async () => {
  const page = await openSite();
  await button(page, "Settings").click();
  await button(page, "Kernel").click();
  await type(page.getByRole("textbox", { name: "Bandwidth" }), "0,01");
  expect((await scene(page)).settings.bandwidth).toBe(0.01);
  await type(control(page, "Run to step"), "1,5");
  expect(await alert(page)).toContain("whole number");
});

test.each(LOOKS)(
  "the buttons are accessible, and do not move the picture: $name",
  async ({ options }) => {
    const page = await openSite(options);
    const before = await plot(page).boundingBox();
    await call(page, "configure", { seed: 3 });
    await button(page, "Undo").waitFor();
    expect(await plot(page).boundingBox()).toEqual(before);
    await expectAccessible(page);
  },
);

test("at 360 px, Undo neither moves the picture nor cuts the sample size short", async () => {
  const page = await openSite({ viewport: { width: 360, height: 740 } });
  const sizes = control(page, "Sample size");
  const before = await plot(page).boundingBox();
  await sizes.selectOption("30");
  await button(page, "Undo").waitFor();
  expect(await plot(page).boundingBox()).toEqual(before);
  const lacking = await sizes.evaluate((menu) => {
    const { offsetWidth } = menu;
    Object.assign(menu.style, { flex: "none", width: "max-content" });
    return menu.offsetWidth - offsetWidth;
  });
  expect(lacking).toBe(0);
});
