import type { Frame, Page } from "playwright-core";
import { expect } from "vitest";
import type { NewtonSmithElement } from "../../www/src/element.js";

/**
 * Takes an element to a step, and says what it then shows. It runs in the page, so it uses
 * nothing from outside itself.
 */
export async function inspect(element: NewtonSmithElement) {
  await customElements.whenDefined("newton-smith");
  element.scrollIntoView();
  await element.ready;
  await element.pause();
  await element.seek(20);
  await element.ready;
  const canvas = element.shadowRoot?.querySelector("canvas") as HTMLCanvasElement;
  // From a copy, since Chromium warns of a canvas that is read twice.
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
  copy?.drawImage(canvas, 0, 0);
  const pixels = copy?.getImageData(0, 0, canvas.width, canvas.height);
  const colours = new Set(pixels && new Uint32Array(pixels.data.buffer)).size;
  return { step: element.step, colours, mixtures: element.fits.map(({ mixture }) => mixture) };
}

/** More than axes and their labels could have. */
export const COLOURS_OF_A_PICTURE = 300;

/** Checks that an element computes and paints, and returns each panel's mixture at step 20. */
export async function expectPicture(host: Page | Frame, index = 0) {
  const { step, colours, mixtures } = await host
    .locator("newton-smith")
    .nth(index)
    .evaluate(inspect);
  expect(step).toBe(20);
  expect(colours).toBeGreaterThan(COLOURS_OF_A_PICTURE);
  return mixtures;
}
