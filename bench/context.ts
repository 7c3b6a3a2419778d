/** What the sections measure: the built package, as a user gets it. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Environment, output, TaskError } from "../scripts/lib/commands.js";
import { dist, root, targetDirectory } from "../scripts/lib/paths.js";
import { pythonTool } from "../scripts/setup/python.js";
import type { Engine, TargetName } from "../www/src/engine/index.js";

export interface Context {
  engine: Engine;
  env: Environment;
  /** Whether to run the Python and R peers. */
  peers: boolean;
}

export type Section = (context: Context) => Promise<void>;

export const scratch = join(targetDirectory, "bench");

export async function loadBuiltEngine(): Promise<Engine> {
  return (await import(pathToFileURL(join(dist, "lib/engine.js")).href)).loadEngine();
}

export const seeds = (count: number): number[] => [...Array(count).keys()];

/** `n` draws from a target, interleaved. */
export function draws(
  engine: Engine,
  target: TargetName,
  n: number,
  seed: number = 1,
): Float64Array {
  const run = engine.run({ target, n }, { preset: "paper-paw", seed });
  const rows = run.rows();
  run.free();
  return rows;
}

/** Six decimals, as instruments and spreadsheets write them. */
export function csv(points: Float64Array): string {
  const lines = ["x,y"];
  for (let i = 0; i < points.length; i += 2) {
    lines.push(`${points[i]?.toFixed(6)},${points[i + 1]?.toFixed(6)}`);
  }
  return `${lines.join("\n")}\n`;
}

export function scratchFile(name: string, text: string): string {
  mkdirSync(scratch, { recursive: true });
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** What the command of this build prints. */
export function commandLine(args: string[], build: string = dist): string {
  const printed = output(process.execPath, [join(build, "cli/main.js"), ...args]);
  if (printed === undefined) throw new TaskError(`This failed: newton-smith ${args.join(" ")}`);
  return printed;
}

/** Calls a function of peers.py. */
export function peer<Result>(name: string, input: object): Result {
  const python = pythonTool("peers", ["jax", "POT", "scikit-learn", "pygmmis"]);
  const json = output(python, [join(root, "bench/peers.py"), name], {
    input: JSON.stringify(input, (_, value) =>
      value instanceof Float64Array ? [...value] : value,
    ),
    stdio: ["pipe", "pipe", "inherit"],
  });
  if (json === undefined) throw new TaskError(`The Python peer "${name}" failed.`);
  return JSON.parse(json);
}
