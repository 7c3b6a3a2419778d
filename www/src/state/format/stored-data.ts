/** The data of a scene, as JSON. A new field of `OwnData` needs only its line in `readOwnData`. */
import type { Engine } from "../../engine/engine.js";
import { isTarget, type OwnData, type Scene } from "../scene.js";
import {
  checked,
  count,
  expect,
  fields,
  isList,
  isNumber,
  isPair,
  isSwitch,
  isText,
  optional,
  readFields,
} from "./fields.js";
import { fromRuns, type RowRun, toRuns } from "./row-runs.js";

const MOST_NOTES = 100;
const NUMBERS_AT_ONCE = 10_000;

/** A scene is written again at every pause, but its data seldom change and may be large. */
const written = new WeakMap<Scene["data"], string>();

/** Yields between batches of numbers, and leaves the text for `writeData` to find. */
export function* dataWriter(data: Scene["data"]): Generator<undefined, void> {
  if (written.has(data)) return;
  const { rowNumbers, ...rest } = isTarget(data) ? { ...data, rowNumbers: undefined } : data;
  const members: string[] = [];
  for (const [key, value] of Object.entries({ ...rest, rows: rowNumbers && toRuns(rowNumbers) })) {
    if (value instanceof Float64Array) {
      const batches: string[] = [];
      for (let start = 0; start < value.length; start += NUMBERS_AT_ONCE) {
        batches.push(value.subarray(start, start + NUMBERS_AT_ONCE).join());
        yield;
      }
      members.push(`"${key}":[${batches.join()}]`);
    } else if (value !== undefined) members.push(`"${key}":${JSON.stringify(value)}`);
  }
  written.set(data, `{${members.join()}}`);
}

export function writeData(data: Scene["data"]): string {
  Array.from(dataWriter(data));
  return written.get(data) ?? "";
}

function readPoints(points: unknown, most: number): Float64Array {
  expect(Array.isArray(points), "points", "a list");
  expect(points.length <= 2 * most, "points", `at most ${most.toLocaleString("en-GB")} points`);
  const paired = isList(points, isNumber) && points.length % 2 === 0;
  expect(paired, "points", "an x and a y for each point");
  return Float64Array.from(points);
}

const WEIGHTS = "one number for each point, with none negative and not all zero";

function readWeights(weights: unknown): Float64Array {
  const holds =
    isList(weights, isNumber) &&
    weights.every((weight) => weight >= 0) &&
    weights.some((weight) => weight > 0);
  expect(holds, "weights", WEIGHTS);
  return Float64Array.from(weights);
}

const RUNS = "runs of [first row, length] for no more rows than points";
const isRun = (run: unknown): run is RowRun => isPair(run, isNumber);

type StoredData = Omit<OwnData, "rowNumbers"> & { rows?: RowRun[] };

function readOwnData(value: unknown, mostPoints: number): OwnData {
  const { rows, ...data } = readFields<StoredData>(value, "data", {
    origin: checked((origin) => origin === "file" || origin === "drawn", "“file” or “drawn”"),
    name: checked(isText, "a short text"),
    columns: checked((names) => isPair(names, isText), "two names"),
    log: checked((log) => isPair(log, isSwitch), "two of true or false"),
    notes: checked(
      (notes): notes is string[] => isList(notes, isText) && notes.length <= MOST_NOTES,
      "a short list of texts",
    ),
    points: (points) => readPoints(points, mostPoints),
    weights: optional(readWeights),
    weightColumn: optional(checked(isText, "a short text")),
    rows: optional(checked((runs) => isList(runs, isRun), RUNS)),
  });
  expect(!data.weights || 2 * data.weights.length === data.points.length, "weights", WEIGHTS);
  if (!rows) return data;
  const rowNumbers = fromRuns(rows, data.points.length / 2);
  expect(rowNumbers !== undefined, "rows", RUNS);
  return { ...data, rowNumbers };
}

export function readData(value: unknown, { catalogue }: Engine, mostPoints: number): Scene["data"] {
  if (!("target" in fields(value, "data"))) return readOwnData(value, mostPoints);
  const { target, n } = fields(value, "data", ["target", "n"]);
  const spec = catalogue.targets.find(({ name }) => name === target);
  expect(
    spec !== undefined,
    "target",
    `one of ${catalogue.targets.map(({ name }) => name).join(", ")}`,
  );
  if (spec.rows !== null) return { target: spec.name };
  return { target: spec.name, n: count(n, "n", 1, catalogue.limits.rows) };
}
