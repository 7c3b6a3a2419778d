import { expect, test } from "vitest";
import { readClusterCount, readControls } from "./attributes.js";

test("a count of clusters is limited", () => {
  expect(readClusterCount("10000")).toBe(10_000);
  expect(() => readClusterCount("10001")).toThrow("from 1 to 10,000, not “10001”");
});

test.each([readClusterCount, readControls])("a long value is cut in the message", (read) => {
  expect(() => read("9".repeat(100_000))).toThrow(/not “9{60}…”$/);
});
