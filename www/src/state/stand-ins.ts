/** Treats a value as missing in data that have been read, as the reader's `missing` does in a file. */
import { InputError } from "../engine/errors.js";
import type { OwnData } from "./scene.js";

/** Logarithms from the engine and from the platform may differ in their last digits. */
const LOG_TOLERANCE = 1e-11;

/** The indices of the points with no such coordinate. `value` is as the file has it. */
function keptRows({ points, log }: OwnData, value: number): Uint32Array {
  const logarithm = Math.log10(value);
  const has = (row: number, axis: 0 | 1): boolean => {
    const coordinate = points[2 * row + axis] ?? 0;
    return log[axis] ? Math.abs(coordinate - logarithm) < LOG_TOLERANCE : coordinate === value;
  };
  const kept = new Uint32Array(points.length / 2);
  let count = 0;
  for (let row = 0; row < kept.length; row++) {
    if (!has(row, 0) && !has(row, 1)) kept[count++] = row;
  }
  return kept.subarray(0, count);
}

export function countRowsWith(data: OwnData, value: number): number {
  return data.points.length / 2 - keptRows(data, value).length;
}

/** Throws `InputError` where nothing would be left to fit. */
export function withoutValue(data: OwnData, value: number): OwnData {
  const kept = keptRows(data, value);
  const { rowNumbers, weights, errors, groups } = data;
  if (!kept.some((row) => (weights?.[row] ?? 1) > 0)) {
    throw new InputError(`every row has ${value}, so none would be left to fit`);
  }
  const keep = (column: Float64Array, width: number): Float64Array => {
    const rest = new Float64Array(width * kept.length);
    return rest.map(
      (_, at) => column[width * (kept[Math.floor(at / width)] ?? 0) + (at % width)] ?? 0,
    );
  };
  // Points that came with no file keep their places in the list that was given.
  const numbered = rowNumbers ? kept.filter((row) => row < rowNumbers.length) : kept;
  return {
    ...data,
    points: keep(data.points, 2),
    rowNumbers: numbered.map((row) => rowNumbers?.[row] ?? row + 1),
    ...(weights && { weights: keep(weights, 1) }),
    ...(errors && { errors: keep(errors, 3) }),
    ...(groups && { groups: { ...groups, codes: kept.map((row) => groups.codes[row] ?? 0) } }),
  };
}
