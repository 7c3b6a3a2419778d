import { expect, test } from "vitest";
import { Slide } from "./slide.js";

const marks = { points: Float64Array.of(0, 10) };
const ends = Float64Array.of(4, 2);

test("points slide to their places, and turn back from where they are", () => {
  const slide = new Slide(() => true);
  const at = (goal, time) => Array.from(slide.places(marks, goal, time) ?? []);
  expect([at(null, 0), at(ends, 5000), at(ends, 5450)]).toEqual([[], [0, 10], [2, 6]]);
  expect([at(null, 5675), at(null, 6000)]).toEqual([[0.625, 8.75], []]);
  expect([at(ends, 7000), at(ends, 8000)]).toEqual([
    [0, 10],
    [4, 2],
  ]);
});

test("they jump without motion, and when other rows come", () => {
  const still = new Slide(() => false);
  const jumps = [null, ends, null].map((goal) => still.places(marks, goal, 0));
  expect(jumps).toEqual([null, ends, null]);
  const after = (points) => {
    const slide = new Slide(() => true);
    slide.places({ points }, null, 0);
    return slide.places(marks, ends, 0);
  };
  expect(after(Float64Array.of(0, 11))).toBe(ends);
  expect(after(marks.points.slice())).toEqual(marks.points);
});
