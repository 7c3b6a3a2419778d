import { expect, test } from "vitest";
import { loadEngine, type Point } from "./index.js";
import { withColumnNames, withoutStandInAdvice } from "./notes.js";

const engine = await loadEngine();
const notesOn = (points: Point[]) => engine.run(points, { preset: "paper-paw" }).plan.notes;
const wavy = Array.from({ length: 200 }, (_, row): Point => [Math.sin(row), Math.cos(3 * row)]);

test("a note on a pile names its column, whatever that is called", () => {
  const [note = ""] = notesOn(wavy.map(([x, y], row) => [x, row % 10 ? y : -999]));
  expect(note).toContain("treat it as missing");
  expect(withColumnNames(withoutStandInAdvice(note), ["y", "$& x "], [false, false])).toBe(
    "10% of the rows have “$& x ” = -999, which may blur the fit.",
  );
  expect(withColumnNames(note, ["a", "b"], [false, true])).toContain("have log₁₀ “b” = ");
  expect(withColumnNames(note, ["x", "y"], [false, false])).toBe(note);
});

test("so does a note on a constant column", () => {
  const [note = ""] = notesOn(wavy.map(([, y]) => [5, y]));
  expect(withColumnNames(note, ["age", "mass"], [false, false])).toBe(
    "Every “age” value is the same, so the fit's width along “age” is arbitrary.",
  );
});
