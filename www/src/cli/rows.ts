import { closeSync, existsSync, openSync, realpathSync, writeFileSync } from "node:fs";
import { InputError } from "../engine/errors.js";
import { ROW_MEASURES } from "../engine/row-lines.js";
import { asInputError } from "./output.js";

/** The header has fixed names, so that nothing from the file can become a spreadsheet formula. */
export function writeRows(path: string, batches: Iterable<{ lines: string }>): void {
  try {
    const file = openSync(path, "w");
    writeFileSync(file, `row,x,y,${ROW_MEASURES}\n`);
    for (const { lines } of batches) writeFileSync(file, lines);
    closeSync(file);
  } catch (error) {
    throw asInputError(`cannot write ${path}`, error);
  }
}

export function refuseOverwriting(input: string | undefined, output: string | undefined): void {
  const [from, to] = [input, output].map((path) => path && existsSync(path) && realpathSync(path));
  if (from && from === to) throw new InputError(`--rows would overwrite the data, ${input}`);
}
