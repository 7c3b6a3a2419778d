import type { Engine } from "../engine/engine.js";
import { InputError } from "../engine/errors.js";
import { interleave } from "../engine/points.js";
import { rowLines } from "../engine/row-lines.js";
import { standIns } from "../engine/stand-ins.js";
import type { Fit, Mixture, Options, WeightedPoints } from "../engine/types.js";
import { type Arguments, parseArguments, threadCount, wholeNumber } from "./flags.js";
import { readInput } from "./input.js";
import type { FitRequest } from "./jobs.js";
import { loadEngine } from "./load.js";
import { printNote, printResult, withProgress } from "./output.js";
import { refuseOverwriting, writeRows } from "./rows.js";

/** More than any mixture has components. */
const MOST_CLUSTERS = 1_000_000;

/** Values stay text: the engine parses and checks them. Of two for one key, the last holds. */
function settingsFrom(given: Arguments<"fit">["given"]): Options {
  const entries = given.flatMap(([flag, text]) => {
    if (flag === "preset" || flag === "seed") return [[flag, text]];
    if (flag !== "set") return [];
    const match = /^([^=]+)=(.*)$/s.exec(text);
    if (!match) throw new InputError(`--set needs KEY=VALUE, not "${text}"`);
    return [match.slice(1)];
  });
  return Object.fromEntries(entries);
}

/** What `Engine.fit` gives, with the replicates spread over threads. */
async function fitOnPool(
  engine: Engine,
  shared: FitRequest,
  onProgress: (done: number) => void,
  threads: number | undefined,
): Promise<Fit> {
  const run = engine.run(shared.data, shared.options);
  const jobs = ["main" as const, ...Array(run.plan.settings.replicates).keys()];
  const { runJobs } = await import("./pool.js");
  const [fit, ...replicates] = await runJobs({ kind: "fits", shared, jobs }, onProgress, threads);
  return run.withReplicates(fit as Fit, replicates as Mixture[]);
}

function rowsOf(engine: Engine, { data, options }: FitRequest): WeightedPoints {
  if (!("target" in data)) return "points" in data ? data : { points: data };
  const run = engine.run(data, options);
  const points = run.rows();
  run.free();
  return { points };
}

/** The flags that would treat the stand-ins as missing. */
function standInHint({ piles = [] }: Fit, log: [boolean, boolean]): string[] {
  const flags = standIns(piles, log).map((value) => `--missing=${value}`);
  return flags.length > 0 ? [`To leave those rows out, add ${flags.join(" ")}.`] : [];
}

export async function fit(args: string[]): Promise<void> {
  const parsed = parseArguments("fit", args);
  const threads = threadCount(parsed.values.workers);
  const clusters = wholeNumber("clusters", parsed.values.clusters, [1, MOST_CLUSTERS]);
  const options = settingsFrom(parsed.given);
  refuseOverwriting(parsed.positionals[0], parsed.values.rows);
  const engine = await loadEngine();
  // Before the file is read, so that a slip in a setting costs no wait.
  const { replicates } = engine.settings(options);
  const { data: rows, weights, summary, sourceRows, notes } = await readInput(engine, parsed);
  const data = rows instanceof Float64Array ? { points: rows, weights } : rows;
  const request = { data, options, clusters };

  const result = await withProgress("Fitting", (report) =>
    replicates > 0
      ? fitOnPool(engine, request, report, threads)
      : engine.fit(data, { ...options, clusters }, report),
  );
  if (parsed.values.rows !== undefined) {
    const fitted = rowsOf(engine, request);
    const clustering = engine.density(result.mixture).clusterTree(fitted).cut(clusters);
    writeRows(parsed.values.rows, rowLines(clustering, interleave(fitted.points), sourceRows));
  }

  // Notes come last, so that bad input gets its one line and no other.
  const allNotes = [...notes, ...result.notes, ...standInHint(result, summary.log)];
  for (const note of allNotes) printNote(note);
  printResult({ data: summary, ...result, notes: allNotes });
}
