import { expect, test } from "vitest";
import { axeViolations, openPage } from "../support/browser.js";
import {
  at,
  button,
  call,
  fromHead,
  openElement,
  openSite,
  pixels,
  plot,
  read,
  ready,
  until,
} from "./playground.js";

const starts = async (page) => (await read(page, "fits")).map((fit) => fit.settings.startAtoms);
const atoms = async (page, panel = 0) => (await read(page, "fits"))[panel].mixture.means;
const handles = (page) => page.locator(".panel").first().locator(".handle:visible");
const spoken = (page) => page.locator(".placed-count").textContent();

async function dragBy(page, handle, right, down) {
  const [x, y] = await at(handle, 0.5, 0.5);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 4 });
  await page.mouse.up();
}

test("atoms are dragged, added and removed in panels that start alike, and a link keeps them", async () => {
  const page = await openSite();
  await call(page, "seek", 0);
  const before = await atoms(page);
  await handles(page).first().waitFor();
  expect(await page.getByRole("slider", { name: /^Atom/ }).count()).toBe(0);
  expect(await button(page, "Done").isVisible()).toBe(false);

  await dragBy(page, handles(page).last(), 12, -25);
  const [text, ...others] = await starts(page);
  expect(others).toEqual([text, text]);
  const isOld = ([x, y]) => before.some(([a, b]) => Math.hypot(a - x, b - y) < 0.002);
  const moved = (await atoms(page)).filter((atom) => !isOld(atom));
  expect(new Set(moved.map(String)).size).toBe(1);
  expect(await atoms(page)).toHaveLength(50);
  await button(page, "Undo").click();
  expect(await starts(page)).toEqual(["none", "none", "none"]);
  await button(page, "Redo").click();

  await button(page, "Keep only this atom").click();
  expect(await atoms(page)).toEqual([moved[0]]);
  await button(page, "Remove").click();
  await page.getByText("A run needs at least one atom.").waitFor();
  await page.mouse.click(...(await at(plot(page, 1), 0.8, 0.8)));
  await button(page, "Add").click();
  expect(await atoms(page, 2)).toHaveLength(3);
  expect(await spoken(page)).toBe("The start is 3 placed atoms.");
  expect(await axeViolations(page)).toEqual([]);

  const placed = await atoms(page);
  const other = await openPage(await call(page, "link"));
  expect(await atoms(other)).toEqual(placed);

  await button(page, "Preset’s start").click();
  expect(await atoms(page)).toEqual(before);
  await call(page, "seek", 5);
  await button(page, "Done").waitFor({ state: "hidden" });
  await until(() => handles(page).count()).toBe(0);
}, 60_000);

test("keys alone place atoms, and each tells where it is", async () => {
  const page = await openElement(`panels="wfr startAtoms=-1,0;1,0, wfr" step="7"`);
  await fromHead(page, 1, "Place the atoms");
  const focused = page.locator(".handle:focus");
  const told = async () =>
    `${await focused.getAttribute("aria-label")}: ${await focused.getAttribute("aria-valuetext")}`;
  await until(told).toMatch(/^Atom 1 of 2, panel 1: x −1(\.0+)?, y 0/);
  for (const key of ["]", "Shift+ArrowUp", "ArrowLeft", "ArrowLeft"])
    await page.keyboard.press(key);
  const [still, [x, y]] = await atoms(page);
  expect([still, x < 1 && x > 0.7, y > 0.4]).toEqual([[-1, 0], true, true]);
  expect((await starts(page))[1]).toBe("none");
  await page.keyboard.press("Control+z");
  expect((await starts(page))[0]).toBe("-1,0;1,0");

  await page.keyboard.press("Enter");
  await until(told).toMatch(/^Atom 3 of 3/);
  await page.keyboard.press("Delete");
  await until(told).toMatch(/^Atom 2 of 2/);
  await page.keyboard.press("Escape");
  await button(page, "Done").waitFor({ state: "hidden" });
  await page.keyboard.press("a");
  await until(told).toMatch(/^Atom 1 of 2/);

  await call(page, "setData", { target: "penguins" });
  expect(new Set(await starts(page))).toEqual(new Set(["none"]));
}, 60_000);

test("a bare figure lets fixed atoms be dragged after the step, and the weights answer", async () => {
  const settings = "scaling=none bandwidth=1 startAtoms=-1,0;1,0";
  const figure = (controls) =>
    openElement(
      `points="0 0" view="-3 3, -2 2" panels="newton" settings="${settings}" step="end" controls="${controls}"`,
    );
  const page = await figure("atoms");
  const weights = async () => (await read(page, "fits"))[0].mixture.weights;
  expect(await weights()).toEqual([0.5, 0.5]);
  await dragBy(page, page.getByRole("slider", { name: "Atom 2 of 2" }), 60, 0);
  expect((await weights())[0]).toBeGreaterThan(0.55);
  expect(await button(page, "Done").isVisible()).toBe(false);
  expect(await (await figure("none")).locator(".handle").count()).toBe(0);
});

test("a grid is a field with a key of its own, and its step can be looked into", async () => {
  const page = await openElement(
    `n="60" step="20" panels="newton start=grid atoms=auto, wfr" layers="atoms"`,
  );
  await page.locator(".legend .key", { hasText: "Grid" }).waitFor();
  expect((await read(page, "fits"))[0].mixture.weights).toHaveLength(10_000);
  const field = await pixels(page);
  await call(page, "seek", 21);
  await ready(page);
  await until(() => pixels(page)).not.toBe(field);
  await button(page, "Inside a step").click();
  await button(page, "Reweighting").click();
  await page.getByText(/atom \d+ gains most/).waitFor();
}, 60_000);
