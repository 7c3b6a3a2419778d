/** Writes the cells of JSON as the comma-separated text that the wasm reads. */
import { InputError } from "../errors.js";
import type { Pacer } from "./pacer.js";

export interface Limits {
  bytes: number;
  rows: number;
  columns: number;
}

export interface Grid {
  /** Given where the format has keys, so that no header need be detected. */
  names?: string[];
  rows: Pick<readonly (readonly unknown[])[], "length" | "at">;
  note?: string;
}

/** Marks a number stored as a number, to which no decimal mark applies. See `table/cell.rs`. */
const STORED = "\u0001";
const ROWS_IN_A_BLOCK = 2000;

export async function writeCells(grid: Grid, limits: Limits, pacer: Pacer): Promise<string> {
  const { names, rows } = grid;
  if (rows.length > limits.rows + 1) {
    throw new InputError(`the file has more rows than the limit of ${limits.rows / 1e6} million`);
  }
  const checkSize = (bytes: number): void => {
    if (bytes <= limits.bytes) return;
    throw new InputError(`the table is larger than the limit of ${limits.bytes / 1e6} MB`);
  };
  // A record takes a separator for every key of any other record.
  checkSize(rows.length * (names?.length ?? 0));
  const blocks = names ? [`${names.map((name) => writeCell(name || " ")).join(",")}\n`] : [];
  let size = 0;
  for (let start = 0; start < rows.length; start += ROWS_IN_A_BLOCK) {
    const lines: string[] = [];
    for (let index = start; index < Math.min(start + ROWS_IN_A_BLOCK, rows.length); index++) {
      const line = writeRow(rows.at(index) ?? [], names !== undefined);
      size += line.length + 1;
      checkSize(size);
      lines.push(line);
    }
    blocks.push(`${lines.join("\n")}\n`);
    await pacer.report((0.7 * start) / rows.length);
  }
  return blocks.join("");
}

/** An empty list is a blank line, but an empty record is a row that lacks its values. */
function writeRow(cells: readonly unknown[], isRecord: boolean): string {
  let line = "";
  for (let index = 0; index < cells.length; index++) {
    line += (index > 0 ? "," : "") + writeCell(cells[index]);
  }
  if (line.length >= cells.length && line !== "") return line;
  return isRecord ? "null" : "";
}

function writeCell(value: unknown): string {
  if (typeof value === "number") return STORED + value;
  if (value === null || value === undefined || value === "") return "";
  return `"${textOf(value)
    .replaceAll('"', '""')
    .replace(/\p{Cc}/gu, " ")}"`;
}

function textOf(value: NonNullable<unknown>): string {
  if (typeof value !== "object") return String(value);
  return Array.isArray(value) ? "[…]" : "{…}";
}
