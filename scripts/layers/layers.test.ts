import { expect, test } from "vitest";
import { readSources } from "./sources.js";
import { typescriptFaults } from "./typescript.js";

const FRONT_END = [
  "engine",
  "worker",
  "state",
  "view/kit",
  "view/plot",
  "view/controls",
  "view/*",
  "view/features.ts",
  "view/layout.ts",
  "element",
  "element.ts",
  "site",
  "cli",
];

test("the front end keeps its layers, with no circle", () => {
  const sources = readSources("www/src", ".ts");
  expect(Object.keys(sources)).toContain("view/layout.ts");
  expect(typescriptFaults(sources, FRONT_END)).toEqual([]);
});
