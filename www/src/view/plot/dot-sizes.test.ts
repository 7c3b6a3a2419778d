import { expect, test } from "vitest";
import { dotStyle } from "./dot-sizes.js";

const radii = (...weights) => {
  const style = dotStyle(weights.length, Float64Array.from(weights), { width: 400, height: 300 });
  return weights.map((_, index) => style.radius(index));
};

test.each([1, 1e-300, 1e307])("area is in proportion to weight, at a scale of %d", (scale) => {
  const [one, four, nine] = radii(scale, 4 * scale, 9 * scale);
  expect([four / one, nine / one]).toEqual([expect.closeTo(2, 9), expect.closeTo(3, 9)]);
});

test("one heavy row neither covers the picture nor hides the rest", () => {
  const [heavy, light] = radii(1e9, ...Array(500).fill(1));
  expect(heavy).toBeLessThan(12);
  expect(light).toBeGreaterThan(0.5);
});
