import type { Engine } from "../engine/engine.js";
import { InputError } from "../engine/errors.js";
import { stagedRuns } from "./stage.js";

const ROWS_IN_A_BATCH = 2000;

/**
 * CSV lines, with no header, of each row's number, point, cluster from 1, that cluster's
 * probability and log density under a panel's fit. It yields the share done.
 */
export function* exportRows(
  engine: Engine,
  { panel, rowNumbers }: { panel: number; rowNumbers: Uint32Array | undefined },
): Generator<number, Blob> {
  const run = stagedRuns(engine)[panel]?.run;
  if (!run) throw new InputError("there is no fit to export yet");
  const points = run.rows();
  const density = engine.density(run.frame().mixture);
  const blocks: string[] = [];
  try {
    for (let start = 0; 2 * start < points.length; start += ROWS_IN_A_BATCH) {
      const batch = points.subarray(2 * start, 2 * (start + ROWS_IN_A_BATCH));
      const { cluster, probability, logDensity } = density.assign(batch);
      const line = (label: number, index: number): string => {
        const row = rowNumbers?.[start + index] ?? start + index + 1;
        const point = `${batch[2 * index]},${batch[2 * index + 1]}`;
        return `${row},${point},${label + 1},${probability[index]},${logDensity[index]}\n`;
      };
      blocks.push(Array.from(cluster, line).join(""));
      yield (2 * start) / points.length;
    }
  } finally {
    density.free();
  }
  return new Blob(blocks);
}
