import { expect, test } from "vitest";
import { SLIDER_STOPS, sliderPosition, sliderValue } from "./slider-scale.js";

test.each([
  { min: 0, max: 0.99, integer: false },
  { min: 0, max: 100, integer: false },
  { min: 1e-9, max: 1, integer: false },
  { min: 0, max: 1000, integer: true },
  { min: 1, max: 64, integer: true },
])("a slider rises through the whole of %o and finds its own values", (range) => {
  const values = Array.from({ length: SLIDER_STOPS + 1 }, (_, stop) => sliderValue(stop, range));
  expect([values[0], values.at(-1)]).toEqual([range.min, range.max]);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  if (range.integer) expect(values.every(Number.isInteger)).toBe(true);
  for (const value of values) {
    const again = sliderValue(sliderPosition(value, range), range);
    expect(Math.abs(again - value)).toBeLessThanOrEqual(0.1 * value);
  }
});
