import type { Engine } from "../engine/engine.js";
import { InputError } from "../engine/errors.js";
import { rowLines } from "../engine/row-lines.js";
import { stagedRuns } from "./stage.js";

/** The CSV lines of a panel's rows under its fit. It yields the share done. */
export function* exportRows(
  engine: Engine,
  { panel, rowNumbers }: { panel: number; rowNumbers: Uint32Array | undefined },
): Generator<number, Blob> {
  const run = stagedRuns(engine)[panel]?.run;
  if (!run) throw new InputError("there is no fit to export yet");
  const blocks: string[] = [];
  for (const { lines, done } of rowLines(engine, run.frame().mixture, run.rows(), rowNumbers)) {
    blocks.push(lines);
    yield done;
  }
  return new Blob(blocks);
}
