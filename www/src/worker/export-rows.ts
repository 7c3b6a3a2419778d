import type { Engine } from "../engine/engine.js";
import { rowLines } from "../engine/row-lines.js";
import { seek, stagedRun } from "./stage.js";

interface Asked {
  panel: number;
  step: number;
  clusterCount: number | undefined;
  rowNumbers: Uint32Array | undefined;
}

/** The CSV lines of a panel's rows under its fit at a step. It yields the share done. */
export function* exportRows(
  engine: Engine,
  { panel, step, clusterCount, rowNumbers }: Asked,
): Generator<number | undefined, Blob> {
  const staged = stagedRun(engine, panel);
  yield* seek(staged, step);
  const { run, tree } = staged;
  const blocks: string[] = [];
  const clustering = tree.at(run.frame()).cut(clusterCount);
  try {
    for (const { lines, done } of rowLines(clustering, run.rows(), rowNumbers)) {
      blocks.push(lines);
      yield done;
    }
  } finally {
    clustering.free();
  }
  return new Blob(blocks);
}
