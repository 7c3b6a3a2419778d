import { closeSync, existsSync, openSync, realpathSync, writeFileSync } from "node:fs";
import type { Engine } from "../engine/engine.js";
import { InputError } from "../engine/errors.js";
import type { Mixture } from "../engine/types.js";
import { asInputError } from "./output.js";

/** Rows a write: millions of rows as one string would pass the longest that V8 allows. */
const BATCH = 10_000;

/** Writes each point with its row in the file, its cluster's index and its log density. */
export function writeRows(
  engine: Engine,
  path: string,
  {
    mixture,
    points,
    sourceRows,
  }: { mixture: Mixture; points: Float64Array; sourceRows?: Uint32Array },
): void {
  const density = engine.density(mixture);
  const { cluster, probability, logDensity } = density.assign(points);
  density.free();
  try {
    const file = openSync(path, "w");
    let text = "row,x,y,cluster,probability,logDensity\n";
    for (let i = 0; i < cluster.length; i++) {
      const point = `${sourceRows?.[i] ?? i + 1},${points[2 * i]},${points[2 * i + 1]}`;
      text += `${point},${cluster[i]},${probability[i]},${logDensity[i]}\n`;
      if (i % BATCH === 0 || i === cluster.length - 1) {
        writeFileSync(file, text);
        text = "";
      }
    }
    closeSync(file);
  } catch (error) {
    throw asInputError(`cannot write ${path}`, error);
  }
}

export function refuseOverwriting(input: string | undefined, output: string | undefined): void {
  const [from, to] = [input, output].map((path) => path && existsSync(path) && realpathSync(path));
  if (from && from === to) throw new InputError(`--rows would overwrite the data, ${input}`);
}
