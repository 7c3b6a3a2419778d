import { expect, test } from "vitest";
import { readNumber, readWhole } from "./typed-number.js";

const WIDE = { min: 0, max: 1e6, integer: false };

test.each([
  ["0,01", 0.01],
  ["0,001", 0.001],
  [" ,5 ", 0.5],
  ["12,5", 12.5],
  ["1,2500", 1.25],
  ["1.250", 1.25],
  ["−1,5e−3", -0.0015],
  ["1,000,000", 1e6],
  ["10 000", 1e4],
  ["", null],
  ["auto", null],
  ["1,2,3", null],
  ["0x10", null],
])("“%s” is %s", (text, number) => expect(readNumber(text, WIDE)).toBe(number));

test("the range decides what 1,250 is, and where it cannot the user is asked", () => {
  expect(readNumber("1,250", { ...WIDE, max: 100 })).toBe(1.25);
  expect(readNumber("1,250", { ...WIDE, min: 10 })).toBe(1250);
  expect(readNumber("1,250", { ...WIDE, integer: true })).toBe(1250);
  expect(() => readNumber("1,250", WIDE)).toThrow("could be 1.25 or 1250");
});

test("a whole number may be grouped, but a fraction is not taken for one", () => {
  expect(["1,500", "1.500", "1 500", "1500"].map(readWhole)).toEqual([1500, 1500, 1500, 1500]);
  expect(["1,5", "0,010", "1,500.000", "-3", ""].map(readWhole)).toEqual(Array(5).fill(null));
});
