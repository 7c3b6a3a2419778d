/** Reads a file: tells its format, turns JSON and workbooks into cells, and drives the wasm. */
import { InputError } from "../errors.js";
import { type Bindings, createBindings, type RawTable } from "../generated/bindings.js";
import { type Grid, type Limits, writeCells } from "./cells.js";
import { jsonGrid, looksLikeJson } from "./json.js";
import { checkOptions } from "./options.js";
import { Pacer } from "./pacer.js";
import type { ReadControl, Table, TableLayout, TableOptions } from "./types.js";
import { findSheet, isZip, readSheets } from "./xlsx.js";

const SLICE_BYTES = 1 << 18;

/** One read, with a wasm instance of its own: memory cannot shrink, but it can be dropped whole. */
interface Job {
  wasm: Bindings;
  limits: Limits;
  options: TableOptions;
  pacer: Pacer;
}

export async function readTable(
  module: WebAssembly.Module,
  source: Uint8Array | ArrayBuffer | Blob | string,
  options: TableOptions,
  control: ReadControl,
): Promise<Table> {
  checkOptions(options);
  const pacer = new Pacer(control);
  const wasm = await createBindings(module);
  const [bytes = 0, rows = 0, columns = 0] = wasm.tableLimits();
  const request = { ...options, missing: options.missing?.map(String) };
  const job: Job = { wasm, limits: { bytes, rows, columns }, options: request, pacer };
  const content = await bytesOf(source, job.limits);
  await pacer.report(0);
  const table = isZip(content)
    ? await readWorkbook(job, content)
    : await readText(job, content, typeof source === "string" ? "utf-8" : options.encoding);
  pacer.finish();
  return table;
}

async function bytesOf(source: unknown, limits: Limits): Promise<Uint8Array> {
  const check = (size: number): void => {
    if (size <= limits.bytes) return;
    throw new InputError(`the file is larger than the limit of ${limits.bytes / 1e6} MB`);
  };
  // By tag, since a value from another frame is no instance of this one's classes.
  const tag = Object.prototype.toString.call(source).slice(8, -1);
  if (typeof source === "string") {
    check(source.length);
    return new TextEncoder().encode(source);
  }
  if (tag === "Blob" || tag === "File") {
    check((source as Blob).size);
    const buffer = await (source as Blob).arrayBuffer().catch(() => {
      throw new InputError("the file could not be opened; it may be a folder, or have changed");
    });
    return new Uint8Array(buffer);
  }
  if (tag !== "ArrayBuffer" && tag !== "Uint8Array") {
    throw new InputError("a table must be given as text, a Uint8Array, an ArrayBuffer or a Blob");
  }
  check((source as ArrayBuffer | Uint8Array).byteLength);
  return tag === "Uint8Array" ? (source as Uint8Array) : new Uint8Array(source as ArrayBuffer);
}

async function readText(job: Job, bytes: Uint8Array, encoding?: string): Promise<Table> {
  const { wasm, options } = job;
  if (options.sheet !== undefined) {
    throw new InputError("a sheet was named, but the file is not an .xlsx workbook");
  }
  const text = new wasm.RawText(bytes, encoding);
  if (options.separator !== undefined || !looksLikeJson(text.head(4096))) {
    return drive(wasm.RawTable.ofText(text, options), job.pacer, 0, {});
  }
  const layout: Partial<TableLayout> = { format: "json", encoding: text.encoding() };
  const json = text.head(2 ** 32 - 1);
  text.free();
  return readGrid(job, jsonGrid(json, job.limits), layout);
}

/** Unless a sheet is named, the first that has a table of numbers. */
async function readWorkbook(job: Job, bytes: Uint8Array): Promise<Table> {
  const sheets = await readSheets(bytes);
  const names = sheets.map((sheet) => sheet.name);
  const { sheet: wanted } = job.options;
  const candidates = wanted === undefined ? sheets : [findSheet(sheets, wanted)];
  let best: Table | undefined;
  for (const { name, rows } of candidates) {
    const layout = { format: "xlsx", encoding: null, sheet: name, sheets: names } as const;
    const table = await readGrid(job, { rows }, layout);
    if (!best || promise(table) > promise(best)) best = table;
    if (table.points && table.points.length > 2) break;
  }
  if (!best) throw new InputError("the workbook has no sheets");
  if (wanted === undefined && names.length > 1) {
    const others = names.filter((name) => name !== best.layout.sheet);
    const list = others.map((name) => JSON.stringify(name)).join(", ");
    best.notes.unshift(`Read the sheet ${JSON.stringify(best.layout.sheet)}, not ${list}.`);
  }
  return best;
}

/** How likely a sheet is to be the one that was meant. */
function promise(table: Table): number {
  const numeric = table.columns.filter((column) => column.kind === "number").length;
  return (table.points?.length ?? 0) + Math.min(numeric, 2);
}

async function readGrid(job: Job, grid: Grid, layout: Partial<TableLayout>): Promise<Table> {
  const cells = await writeCells(grid, job.limits, job.pacer);
  const keyed = grid.names !== undefined;
  const raw = job.wasm.RawTable.ofCells(cells, keyed, job.options);
  const table = await drive(raw, job.pacer, 0.7, { ...layout, separator: null });
  if (keyed) table.layout.header = null;
  if (grid.note) table.notes.unshift(grid.note);
  return table;
}

async function drive(
  raw: RawTable,
  pacer: Pacer,
  start: number,
  layout: Partial<TableLayout>,
): Promise<Table> {
  for (let done = 0; done < 1; done = raw.advance(SLICE_BYTES)) {
    await pacer.report(start + (1 - start) * done);
  }
  const read = raw.finish();
  const reasons: Table["dropped"]["reasons"] = read.dropped;
  return {
    points: null,
    sourceRows: null,
    ...read,
    layout: { format: "text", sheet: null, sheets: [], ...read.layout, ...layout },
    chosen: read.chosen?.map((index: number) => read.columns[index].name) ?? null,
    dropped: { count: reasons.reduce((sum, { count }) => sum + count, 0), reasons },
  };
}
