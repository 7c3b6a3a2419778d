import { expect, test } from "vitest";
import {
  at,
  button,
  call,
  drag,
  openElement,
  openSite,
  pixels,
  plot,
  read,
  ready,
  scene,
  until,
} from "./playground.js";

const width = ({ x }) => x[1] - x[0];

/** Where a point of the data's plane lies on the page. The view must have been set. */
async function onPage(page, [x, y]) {
  const { view } = await scene(page);
  const box = await plot(page).boundingBox();
  const [left, height] = await page
    .locator(".panels")
    .evaluate(({ style }) =>
      ["--plot-left", "--plot-height"].map((name) =>
        Number.parseFloat(style.getPropertyValue(name)),
      ),
    );
  return [
    box.x + left + ((box.width - left) * (x - view.x[0])) / width(view),
    box.y + (height * (view.y[1] - y)) / (view.y[1] - view.y[0]),
  ] as const;
}

test.each([
  "Data",
  "True density",
  "Fitted density",
  "Contours",
  "Atoms",
  "Ellipses",
  "Trails",
  "Clusters",
])("the legend switches the layer %s", async (layer) => {
  const page = await openElement('panels="wfr" step="300" layers="" controls="layers"');
  const bare = await pixels(page);
  await button(page, "More layers").click();
  await button(page, layer).click();
  expect(await button(page, layer).getAttribute("aria-pressed")).toBe("true");
  expect(await pixels(page)).not.toBe(bare);
  await button(page, layer).click();
  expect(await pixels(page)).toBe(bare);
});

test("marks with no switch are in the legend while they are drawn", async () => {
  const page = await openElement('panels="newton" n="20" step="5" layers="data atoms"');
  const marks = () => ready(page).then(() => page.locator(".key.mark:visible").allTextContents());
  expect(await marks()).toEqual(["Latest", "Out of view"]);
  await call(page, "seek", 20);
  await button(page, "Atoms").click();
  expect(await marks()).toEqual([]);
  // That has opened the legend, whose keys are drawn as they come on show.
  const haveInk = (keys) => keys.map((key) => key.toDataURL() !== key.cloneNode().toDataURL());
  const inked = () => page.locator(".key canvas:visible").evaluateAll(haveInk);
  await until(async () => new Set(await inked())).toEqual(new Set([true]));
  expect((await inked()).length).toBeGreaterThan(4);
});

test("pan, zoom and fit move all panels together", async () => {
  const page = await openSite();
  await call(page, "seek", 300);
  const home = await pixels(page, 2);
  await button(page, "Zoom in").click();
  const zoomed = (await scene(page)).view;
  expect(await pixels(page, 2)).not.toBe(home);

  await drag(page, plot(page), [0.7, 0.5], [0.3, 0.5]);
  const moved = (await scene(page)).view;
  expect((moved.x[0] - zoomed.x[0]) / width(zoomed)).toBeCloseTo(0.43, 1);
  expect(width(moved)).toBeCloseTo(width(zoomed));

  await page.keyboard.down("Control");
  await page.mouse.wheel(0, 100);
  await page.keyboard.up("Control");
  await until(async () => width((await scene(page)).view)).toBeGreaterThan(1.2 * width(moved));
  await button(page, "Fit the view to the data").click();
  expect(await pixels(page, 2)).toBe(home);
});

test("atoms out of view are marked at the edge", async () => {
  const page = await openElement('panels="wfr" step="300" layers="atoms"');
  for (let times = 0; times < 3; times++) await drag(page, plot(page), [0.9, 0.5], [0.1, 0.5]);
  const { view } = await scene(page);
  const [{ mixture }] = await read(page, "fits");
  expect(mixture.means.every(([x]) => x < view.x[0])).toBe(true);
  const marked = await pixels(page);
  await button(page, "Atoms").click();
  expect(await pixels(page)).not.toBe(marked);
});

test("an atom gives its details on hover, on tap and by key", async () => {
  const page = await openElement('panels="wfr" step="300" settings="atoms=1"', "", {
    hasTouch: true,
  });
  await button(page, "Zoom out").click();
  const [{ mixture }] = await read(page, "fits");
  const [[x, y]] = mixture.means;
  const place = await onPage(page, [x, y]);
  const details = () => page.locator(".tooltip:visible").allInnerTexts();
  const expected = [
    expect.stringContaining(`weight 100%\nx ${x.toFixed(2).replace("-", "−")} ± 0.40`),
  ];

  await page.mouse.move(...place);
  await until(details).toEqual(expected);
  await page.mouse.move(...(await at(plot(page), 0.1, 0.1)));
  await until(details).toEqual([]);
  await page.touchscreen.tap(...place);
  await until(details).toEqual(expected);
  await plot(page).press("Escape");
  await until(details).toEqual([]);
  await plot(page).press("]");
  await until(details).toEqual(expected);
});

test("points are drawn by mouse, finger and key while the flow runs, and can be undone", async () => {
  const page = await openElement('panels="wfr"', "", {
    hasTouch: true,
    reducedMotion: "no-preference",
  });
  const points = async () => (await scene(page)).data.points;
  await button(page, "Draw").click();
  await ready(page);
  expect(await page.locator(".panel-status").textContent()).toBe("Draw here");
  await button(page, "Zoom out").click();

  await page.mouse.click(...(await at(plot(page), 0.3, 0.3)));
  const [clicked, landed] = [await at(plot(page), 0.3, 0.3), await onPage(page, await points())];
  expect(Math.hypot(landed[0] - clicked[0], landed[1] - clicked[1])).toBeLessThan(1.5);
  await page.touchscreen.tap(...(await at(plot(page), 0.6, 0.6)));
  await plot(page).press("Enter");
  expect(await points()).toHaveLength(6);

  await drag(page, plot(page), [0.3, 0.5], [0.5, 0.5]);
  const count = (await points()).length / 2;
  expect(count).toBeGreaterThan(30);
  await until(() => read(page, "step")).toBe(count);

  await call(page, "seek", 3);
  const early = await read(page, "fits");
  await button(page, "Undo").click();
  await call(page, "seek", 3);
  expect(await read(page, "fits"), "later points do not change the past").toEqual(early);
  expect(await points()).toHaveLength(6);
  await button(page, "Blank page").click();
  expect(await read(page, "fits")).toEqual([]);
});

test("two fingers pinch to zoom", async () => {
  const page = await openElement('panels="wfr"', "", { hasTouch: true });
  await button(page, "Zoom in").click();
  const before = (await scene(page)).view;
  const [x, y] = await at(plot(page), 0.5, 0.5);
  const touches = await page.context().newCDPSession(page);
  const touch = (type, gap) =>
    touches.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: gap
        ? [
            { x: x - gap, y },
            { x: x + gap, y },
          ]
        : [],
    });
  await touch("touchStart", 50);
  for (const gap of [70, 85, 100]) await touch("touchMove", gap);
  await touch("touchEnd", 0);
  expect(width(before) / width((await scene(page)).view)).toBeCloseTo(2, 1);
});

test("the picture is as sharp as the screen", async () => {
  const page = await openSite({ deviceScaleFactor: 2 });
  expect(await plot(page).evaluate((canvas) => canvas.width / canvas.clientWidth)).toBe(2);
});
