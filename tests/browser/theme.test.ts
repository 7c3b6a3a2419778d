import { expect, test } from "vitest";
import { button, element, openSite, ready } from "./playground.js";

async function themeAt(page, address) {
  await page.goto(address);
  await ready(page);
  return element(page).getAttribute("theme");
}

test("the chosen theme outlasts a reload, but yields to an address and stays out of frames", async () => {
  const page = await openSite({}, "?theme=light");
  await button(page, "Dark theme").click();
  await page.reload();
  await button(page, "Light theme").waitFor();
  const home = page.url().replace(/[?#].*/, "");
  expect(await themeAt(page, home)).toBe("dark");
  expect(await themeAt(page, `${home}?theme=light`)).toBe("light");
  expect(await themeAt(page, `${home}?embed`)).toBe(null);
});

test("the theme can be switched where storage is refused", async () => {
  const page = await openSite({
    before: (blank) =>
      blank.addInitScript(`Object.defineProperty(window, "localStorage", {
        get() { throw new DOMException("denied", "SecurityError"); } })`),
  });
  await button(page, "Dark theme").click();
  expect(await element(page).getAttribute("theme")).toBe("dark");
});
