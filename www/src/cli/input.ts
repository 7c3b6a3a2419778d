/** The data that `fit` is asked for: a file, standard input or a target. */
import { createReadStream, readFileSync, statSync } from "node:fs";
import type { Engine } from "../engine/engine.js";
import { InputError } from "../engine/errors.js";
import type { TargetName } from "../engine/generated/settings.js";
import type { TableOptions, TableProblem } from "../engine/table/types.js";
import type { Data } from "../engine/types.js";
import { type Arguments, READER_FLAGS, wholeNumber } from "./flags.js";
import { asInputError, withProgress } from "./output.js";

export interface Input {
  data: Data;
  summary: {
    columns: [string, string];
    rows: number;
    dropped: number;
    log: [boolean, boolean];
    /** The name of the column of weights. */
    weight?: string;
  };
  /** One for each point. */
  weights?: Float64Array | undefined;
  /** The row of the file that each point came from. */
  sourceRows?: Uint32Array;
  notes: string[];
}

type Values = Arguments<"fit">["values"];

const DEFAULT_DRAWS = 1000;

/** A file is refused by its size, unread; a pipe as soon as too much has come. */
async function contents(path: string, name: string, limit: number): Promise<Uint8Array> {
  const check = (size: number): void => {
    if (size > limit) throw new InputError(`${name} is larger than the limit of ${limit / 1e6} MB`);
  };
  const stats = path === "-" ? undefined : statSync(path);
  if (stats?.isFile()) {
    check(stats.size);
    return readFileSync(path);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stats ? createReadStream(path) : process.stdin) {
    size += chunk.length;
    check(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

const SYMBOLS = {
  separator: new Map([
    [",", "comma"],
    [";", "semicolon"],
    ["\t", "tab"],
    ["|", "bar"],
    [" ", "space"],
  ]),
  decimal: new Map([
    [".", "point"],
    [",", "comma"],
  ]),
};

function headerOption(text: string | undefined): TableOptions["header"] {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text)) return Number(text);
  if (/^(yes|true|no|false)$/.test(text)) return text === "yes" || text === "true";
  throw new InputError(`--header must be yes, no or a row's number, not "${text}"`);
}

/** The reader checks the names. */
function tableOptions({ values, given }: Arguments<"fit">): TableOptions {
  const { x, y, weight, sheet, encoding, separator, decimal } = values;
  return {
    x,
    y,
    weight,
    missing: given.filter(([flag]) => flag === "missing").map(([, value]) => value),
    sheet,
    encoding,
    logX: "log-x" in values,
    logY: "log-y" in values,
    separator: SYMBOLS.separator.get(separator ?? "") ?? separator,
    decimal: SYMBOLS.decimal.get(decimal ?? "") ?? decimal,
    header: headerOption(values.header),
  } as TableOptions;
}

function explained({ message, option, also }: TableProblem): string {
  const flags = [option, also].flatMap((key) =>
    key ? `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}` : [],
  );
  return flags.length > 0 ? `${message} (see ${flags.join(" or ")})` : message;
}

async function readFile(engine: Engine, path: string, parsed: Arguments<"fit">): Promise<Input> {
  if ("n" in parsed.values)
    throw new InputError("--n goes with --target; a file gives all its rows");
  const name = path === "-" ? "standard input" : path;
  const options = tableOptions(parsed);
  const source = await contents(path, name, engine.catalogue.limits.bytes).catch(
    (error: unknown) => {
      throw asInputError(`cannot read ${name}`, error);
    },
  );
  const table = await withProgress("Reading", (onProgress) =>
    engine.readTable(source, options, { onProgress }),
  );
  if (table.problem) throw new InputError(`${name}: ${explained(table.problem)}`);
  const { points, chosen, dropped, sourceRows, weights, weightColumn, notes } = table;
  const log: [boolean, boolean] = [options.logX === true, options.logY === true];
  const summary = { columns: chosen, rows: sourceRows.length, dropped: dropped.count, log };
  const weighted = weightColumn === undefined ? {} : { weight: weightColumn };
  return { data: points, summary: { ...summary, ...weighted }, weights, sourceRows, notes };
}

function drawTarget(engine: Engine, name: string, values: Values): Input {
  const stray = Object.keys(READER_FLAGS).find((flag) => flag in values);
  if (stray) throw new InputError(`--${stray} goes with a file, not with --target`);
  const { targets } = engine.catalogue;
  const target = targets.find((candidate) => candidate.name === name);
  if (!target) {
    const names = targets.map((candidate) => candidate.name).join(", ");
    throw new InputError(`there is no target "${name}"; choose from ${names}`);
  }
  const n = wholeNumber("n", values.n) ?? target.rows ?? DEFAULT_DRAWS;
  return {
    data: { target: name as TargetName, n },
    summary: { columns: target.columns, rows: n, dropped: 0, log: [false, false] },
    notes: target.credit ? [target.credit] : [],
  };
}

export async function readInput(engine: Engine, parsed: Arguments<"fit">): Promise<Input> {
  const { positionals, values } = parsed;
  const [path, extra] = positionals;
  if (extra !== undefined)
    throw new InputError(`fit takes one file, but "${extra}" follows "${path}"`);
  if (values.target === undefined) {
    if (path === undefined) throw new InputError("fit needs a file, or --target NAME");
    return readFile(engine, path, parsed);
  }
  if (path !== undefined)
    throw new InputError(`fit takes a file or --target, not both ("${path}")`);
  return drawTarget(engine, values.target, values);
}
