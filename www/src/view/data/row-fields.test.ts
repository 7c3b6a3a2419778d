import { expect, test } from "vitest";
import { typedValues } from "./row-fields.js";

test("stand-ins may be typed with any usual mark between them", () => {
  expect(typedValues(" −999,99.9; NA  9,", "point")).toEqual(["-999", "99.9", "NA", "9"]);
  expect(typedValues("-999,9, 99,-9", "comma")).toEqual(["-999,9", "99", "-9"]);
});
