import { expect, test } from "vitest";
import { loadEngine } from "../../engine/index.js";
import { armColours, methodColour, PALETTES } from "./palette.js";

const engine = await loadEngine();

test("a study's arms have their geometries' colours, and no two have one colour", () => {
  const { arms } = engine.planStudy("geometries");
  const labels = arms.map(({ label }) => label);
  for (const palette of Object.values(PALETTES)) {
    const colours = armColours(palette, arms);
    const colourOf = (label: string) => colours[labels.indexOf(label)];
    expect(["WFR", "Newton", "Fisher–Rao"].map(colourOf)).toEqual(
      ["wfr", "newton", "fisher-rao"].map((geometry) => methodColour(palette, { geometry })),
    );
    expect(new Set(colours).size).toBe(labels.length);
  }
});
