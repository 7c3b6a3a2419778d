import { expect, test } from "vitest";
import { asSentence, formatNumber, formatTo } from "./format.js";

test.each([
  [0.21349, "0.213"],
  [-4.5, "−4.50"],
  [999.7, "1,000"],
  [53940.2, "53,940"],
  [1.5e-12, "1.50e−12"],
  [2e15, "2.00e15"],
  [Number.NaN, "–"],
  [null, "–"],
])("formatNumber(%s) is %s", (value, text) => expect(formatNumber(value)).toBe(text));

test.each([
  [0.30000000000000004, 0.1, "0.3"],
  [-1e-17, 0.5, "0"],
  [1e9 + 0.002, 0.002, "1000000000.002"],
  [2.5e-12, 5e-13, "2.5e−12"],
  [1.2e15, 2e14, "1.2e15"],
  [15000, 5000, "15,000"],
  [1.25, 0, "1.25"],
])("formatTo(%s, %s) is %s", (value, resolution, text) =>
  expect(formatTo(value, resolution)).toBe(text),
);

test("a sentence keeps the case of a setting's key", () => {
  expect(asSentence("the file is empty")).toBe("The file is empty.");
  expect(asSentence("batchSize must be 1")).toBe("batchSize must be 1.");
});
