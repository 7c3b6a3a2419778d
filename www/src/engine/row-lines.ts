import type { Engine } from "./engine.js";
import type { Mixture } from "./types.js";

const ROWS_IN_A_BATCH = 2000;

/** The columns of `rowLines`, after the row's number and the point. */
export const ROW_MEASURES = ["cluster", "probability", "logDensity"];

/**
 * Batches of CSV lines, with no header: each row's number, point, cluster from 1, that cluster's
 * probability and log density. `done` is the share of the rows before the batch.
 */
export function* rowLines(
  engine: Engine,
  mixture: Mixture,
  points: Float64Array,
  rowNumbers: Uint32Array | undefined,
): Generator<{ lines: string; done: number }> {
  const density = engine.density(mixture);
  try {
    for (let start = 0; 2 * start < points.length; start += ROWS_IN_A_BATCH) {
      const batch = points.subarray(2 * start, 2 * (start + ROWS_IN_A_BATCH));
      const { cluster, probability, logDensity } = density.assign(batch);
      const line = (label: number, index: number): string => {
        const row = rowNumbers ? (rowNumbers[start + index] ?? "") : start + index + 1;
        const point = `${batch[2 * index]},${batch[2 * index + 1]}`;
        return `${row},${point},${label + 1},${probability[index]},${logDensity[index]}\n`;
      };
      yield { lines: Array.from(cluster, line).join(""), done: (2 * start) / points.length };
    }
  } finally {
    density.free();
  }
}
