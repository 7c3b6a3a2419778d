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
  const points = run.rows();
  const density = engine.density(run.frame().mixture);
  const tree = density.clusterTree({ points, weights: run.weights() });
  const clustering = tree.cut();
  try {
    for (const { lines, done } of rowLines(clustering, points, rowNumbers)) {
      blocks.push(lines);
      yield done;
    }
  } finally {
    for (const held of [density, tree, clustering]) held.free();
  }
  return new Blob(blocks);
}
