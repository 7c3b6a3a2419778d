import { InputError } from "./errors.js";
import type { Points, WeightedPoints } from "./types.js";

/** Points as the wasm takes them. */
export function interleave(points: Points): Float64Array {
  if (points instanceof Float64Array) return points;
  if (!Array.isArray(points)) {
    throw new InputError("points must be an array of [x, y] pairs or a Float64Array");
  }
  const coordinates = new Float64Array(2 * points.length);
  for (let index = 0; index < points.length; index++) {
    const point = points[index];
    if (point?.length !== 2 || typeof point[0] !== "number" || typeof point[1] !== "number") {
      throw new InputError(`the point at index ${index} is not a pair of numbers`);
    }
    coordinates[2 * index] = point[0];
    coordinates[2 * index + 1] = point[1];
  }
  return coordinates;
}

/** The coordinates and the weights, if any, as the wasm takes them. */
export function columnsOf(
  data: Points | WeightedPoints,
): [coordinates: Float64Array, weights: Float64Array | undefined] {
  if (typeof data !== "object" || data === null || !("points" in data)) {
    return [interleave(data), undefined];
  }
  const { points, weights } = data;
  if (weights == null || weights instanceof Float64Array) {
    return [interleave(points), weights ?? undefined];
  }
  if (typeof weights !== "object" || typeof weights.length !== "number") {
    throw new InputError("weights must be an array of numbers");
  }
  const checked = Float64Array.from(weights, (weight, index) => {
    if (typeof weight === "number") return weight;
    throw new InputError(`the weight at index ${index} is not a number`);
  });
  return [interleave(points), checked];
}
