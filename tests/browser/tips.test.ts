import { expect, test } from "vitest";
import { GLOSSARY } from "../../www/src/view/kit/glossary.js";
import { button, control, openSite } from "./playground.js";

test("a term explains itself on hover and focus; its tip can be hovered and escaped", async () => {
  const page = await openSite();
  const [word, tip] = [page.locator(".start-hint .term"), page.getByRole("tooltip")];
  await word.hover();
  expect(await tip.textContent()).toContain(GLOSSARY.atom.meaning);
  await tip.hover();
  await page.waitForTimeout(700);
  expect(await tip.isVisible()).toBe(true);
  await page.keyboard.press("Escape");
  expect(await tip.count()).toBe(0);

  await word.hover();
  await tip.waitFor();
  await page.mouse.move(1, 1);
  await tip.waitFor({ state: "detached" });

  await button(page, "Give them a grid").press("Shift+Tab");
  expect(await word.getAttribute("aria-describedby")).toBe(await tip.getAttribute("id"));
  await page.keyboard.press("Tab");
  expect(await tip.count()).toBe(0);
  await control(page, "When the data end").focus();
  expect(await tip.textContent()).toContain("once the data end");
});

test("a tap opens a tip, and a tap elsewhere closes it", async () => {
  const page = await openSite({ viewport: { width: 360, height: 740 }, hasTouch: true });
  await page.locator(".readout .term").first().tap();
  expect(await page.getByRole("tooltip").textContent()).toContain("Kullback–Leibler");
  await page.locator("h1").tap();
  expect(await page.getByRole("tooltip").count()).toBe(0);
});

test("prose marks each term once, and Escape closes the tip before the section", async () => {
  const page = await openSite();
  await button(page, "Settings").click();
  await button(page, "Prior").click();
  const terms = page.locator(".setting-fields .term");
  const names = await terms.evaluateAll((all) => all.map((node) => node.dataset.name));
  expect(names).toEqual(expect.arrayContaining([GLOSSARY.prior.name, GLOSSARY.priorWeight.name]));
  expect(new Set(names).size).toBe(names.length);
  await terms.first().click();
  await page.keyboard.press("Escape");
  expect([await page.getByRole("tooltip").count(), await terms.first().isVisible()]).toEqual([
    0,
    true,
  ]);
});
