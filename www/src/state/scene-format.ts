/** Format 1 of a scene, as JSON: the content of both links and saved files. */

import { isDrawable } from "../engine/bounds.js";
import type { Engine } from "../engine/engine.js";
import { InputError } from "../engine/errors.js";
import type { Bounds, Options } from "../engine/types.js";
import { LAYERS } from "../worker/layers.js";
import { allSame, presetOf, simplified } from "./panels.js";
import { fromRuns, type RowRun, toRuns } from "./row-runs.js";
import { isTarget, MAX_PANELS, type OwnData, type Scene, SPEEDS } from "./scene.js";

const FORMAT = 1;
const KIND = "newton-smith scene";
const LONGEST_TEXT = 10_000;
const MOST_NOTES = 100;

type Fields = Record<string, unknown>;

/** A scene is written again at every pause, but its data seldom change and may be large. */
const writtenData = new WeakMap<Scene["data"], string>();

const NUMBERS_AT_ONCE = 10_000;

/** Yields between batches of points, and leaves the text in `writtenData`. */
function* dataWriter(data: Scene["data"]): Generator<undefined, void> {
  if (writtenData.has(data)) return;
  if (isTarget(data)) {
    writtenData.set(data, JSON.stringify(data));
    return;
  }
  const { points, rowNumbers, ...described } = data;
  const rest = { ...described, rows: rowNumbers && toRuns(rowNumbers) };
  const batches: string[] = [];
  for (let start = 0; start < points.length; start += NUMBERS_AT_ONCE) {
    batches.push(points.subarray(start, start + NUMBERS_AT_ONCE).join());
    yield;
  }
  writtenData.set(data, `${JSON.stringify(rest).slice(0, -1)},"points":[${batches.join()}]}`);
}

/** As `writeScene`, but the page can draw and respond while large data are written. */
export async function writeSceneInSlices(scene: Scene, engine: Engine): Promise<string> {
  for (const _ of dataWriter(scene.data)) await new Promise((resume) => setTimeout(resume));
  return writeScene(scene, engine);
}

/** Every setting is written out, so that a later change of defaults cannot change the picture. */
export function writeScene(scene: Scene, engine: Engine): string {
  const panels: Fields[] = scene.panels.map((panel) => ({
    preset: presetOf(panel),
    ...engine.settings(panel),
  }));
  const part = (panel: Fields, shared: boolean): Fields =>
    Object.fromEntries(
      Object.entries(panel).filter(([key]) => allSame(panels.map((each) => each[key])) === shared),
    );
  const { data, step, layers, view, speed } = scene;
  const rest = JSON.stringify({
    kind: KIND,
    format: FORMAT,
    settings: part(panels[0] ?? {}, true),
    panels: panels.map((panel) => part(panel, false)),
    step,
    layers,
    view,
    speed,
  });
  Array.from(dataWriter(data));
  return `${rest.slice(0, -1)},"data":${writtenData.get(data)}}`;
}

/** Whether the opening of a file's text is that of a saved scene. */
export function looksLikeScene(opening: string): boolean {
  return new RegExp(`^\\s*\\{[^]*"kind"\\s*:\\s*"${KIND}"`).test(opening);
}

function expect(holds: boolean, part: string, expected: string): asserts holds {
  if (!holds) throw new InputError(`“${part}” must be ${expected}`);
}

function fields(value: unknown, part: string, known?: string[]): Fields {
  expect(typeof value === "object" && value !== null && !Array.isArray(value), part, "an object");
  const unknown = known && Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new InputError(`“${part}” has an unknown key “${unknown.slice(0, 40)}”`);
  return value as Fields;
}

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isSwitch = (value: unknown): value is boolean => typeof value === "boolean";
const isText = (value: unknown): value is string =>
  typeof value === "string" && value.length <= LONGEST_TEXT;

function isList<Item>(value: unknown, isItem: (item: unknown) => item is Item): value is Item[] {
  return Array.isArray(value) && value.every(isItem);
}

function isPair<Item>(
  value: unknown,
  isItem: (item: unknown) => item is Item,
): value is [Item, Item] {
  return isList(value, isItem) && value.length === 2;
}

function count(value: unknown, part: string, least: number, most: number): number {
  const holds = isNumber(value) && Number.isInteger(value) && value >= least && value <= most;
  expect(holds, part, `a whole number from ${least} to ${most.toLocaleString("en-GB")}`);
  return value as number;
}

function readOwnData(value: unknown, mostPoints: number): OwnData {
  const known = ["origin", "name", "columns", "log", "points", "notes", "rows"];
  const { origin, name, columns, log, points, notes, rows } = fields(value, "data", known);
  expect(origin === "file" || origin === "drawn", "origin", "“file” or “drawn”");
  expect(isText(name), "name", "a short text");
  expect(isPair(columns, isText), "columns", "two names");
  expect(isPair(log, isSwitch), "log", "two of true or false");
  expect(isList(notes, isText) && notes.length <= MOST_NOTES, "notes", "a short list of texts");
  expect(Array.isArray(points), "points", "a list");
  const limit = `at most ${mostPoints.toLocaleString("en-GB")} points`;
  expect(points.length <= 2 * mostPoints, "points", limit);
  expect(
    isList(points, isNumber) && points.length % 2 === 0,
    "points",
    "an x and a y for each point",
  );
  const data: OwnData = { origin, name, columns, log, notes, points: Float64Array.from(points) };
  if (rows === undefined) return data;
  const isRun = (run: unknown): run is RowRun => isPair(run, isNumber);
  const rowNumbers = isList(rows, isRun) ? fromRuns(rows, points.length / 2) : undefined;
  expect(
    rowNumbers !== undefined,
    "rows",
    "runs of [first row, length] for no more rows than points",
  );
  return { ...data, rowNumbers };
}

function readData(value: unknown, { catalogue }: Engine, mostPoints: number): Scene["data"] {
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

function readView(value: unknown): Bounds | null {
  if (value === null) return null;
  const { x, y } = fields(value, "view", ["x", "y"]);
  expect(isPair(x, isNumber) && isPair(y, isNumber), "view", "a range of x and one of y");
  expect(isDrawable({ x, y }), "view", "ranges that run from low to high");
  return { x, y };
}

export function readLayers(names: unknown): Scene["layers"] {
  const known: readonly unknown[] = LAYERS;
  const holds = Array.isArray(names) && names.every((name) => known.includes(name));
  expect(holds, "layers", `a list of ${LAYERS.join(", ")}`);
  return LAYERS.filter((layer) => names.includes(layer));
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError("it is cut short or damaged");
  }
}

/** Throws an `InputError` that names the first thing wrong. */
export function readScene(text: string, engine: Engine, mostPoints: number): Scene {
  const parsed = parse(text);
  const { kind, format } = (parsed ?? {}) as Fields;
  if (kind !== KIND) throw new InputError("it is not a newton-smith scene");
  if (isNumber(format) && format > FORMAT) {
    throw new InputError(
      `it was made by a newer version of newton-smith (format ${format}; this one reads ${FORMAT})`,
    );
  }
  expect(format === FORMAT, "format", String(FORMAT));
  const known = ["kind", "format", "settings", "panels", "step", "layers", "view", "speed", "data"];
  const { settings, panels, step, layers, view, speed, data } = fields(parsed, "scene", known);
  expect(Array.isArray(panels), "panels", "a list");
  expect(panels.length >= 1 && panels.length <= MAX_PANELS, "panels", `1 to ${MAX_PANELS} panels`);
  expect(isNumber(speed) && SPEEDS.includes(speed), "speed", `one of ${SPEEDS.join(", ")}`);
  const shared = fields(settings, "settings");
  return {
    data: readData(data, engine, mostPoints),
    panels: panels.map((own) =>
      simplified({ ...shared, ...fields(own, "panel") } as Options, engine),
    ),
    step: count(step, "step", 0, Number.MAX_SAFE_INTEGER),
    layers: readLayers(layers),
    view: readView(view),
    speed,
  };
}
