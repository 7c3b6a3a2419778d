import type { Clustering } from "./clusters.js";

const ROWS_IN_A_BATCH = 2000;

/** The columns of `rowLines`, after the row's number and the point. */
export const ROW_MEASURES = ["cluster", "probability", "logDensity", "outlier"];

/**
 * Batches of CSV lines, with no header: each row's number, point, likeliest cluster from 1, that
 * cluster's probability, log density, and 1 if it belongs to no cluster. `done` is the share of
 * the rows before the batch.
 */
export function* rowLines(
  clustering: Clustering,
  points: Float64Array,
  rowNumbers: Uint32Array | undefined,
): Generator<{ lines: string; done: number }> {
  for (let start = 0; 2 * start < points.length; start += ROWS_IN_A_BATCH) {
    const batch = points.subarray(2 * start, 2 * (start + ROWS_IN_A_BATCH));
    const { cluster, probability, logDensity, outlier } = clustering.assign(batch);
    const line = (label: number, index: number): string => {
      const row = rowNumbers ? (rowNumbers[start + index] ?? "") : start + index + 1;
      const point = `${batch[2 * index]},${batch[2 * index + 1]}`;
      const measures = `${probability[index]},${logDensity[index]},${outlier[index]}`;
      return `${row},${point},${label + 1},${measures}\n`;
    };
    yield { lines: Array.from(cluster, line).join(""), done: (2 * start) / points.length };
  }
}
