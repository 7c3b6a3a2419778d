import type { Engine } from "../engine/engine.js";
import { rowLines } from "../engine/row-lines.js";
import { seek, stagedRun } from "./stage.js";

/** The CSV lines of a panel's rows under its fit at a step. It yields the share done. */
export function* exportRows(
  engine: Engine,
  { panel, step, rowNumbers }: { panel: number; step: number; rowNumbers: Uint32Array | undefined },
): Generator<number | undefined, Blob> {
  const staged = stagedRun(engine, panel);
  yield* seek(staged, step);
  const { run } = staged;
  const blocks: string[] = [];
  for (const { lines, done } of rowLines(engine, run.frame().mixture, run.rows(), rowNumbers)) {
    blocks.push(lines);
    yield done;
  }
  return new Blob(blocks);
}
