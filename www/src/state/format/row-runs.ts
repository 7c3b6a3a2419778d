/** A file's row numbers as runs of consecutive rows, [first, length], which is how a scene stores them. */
export type RowRun = [first: number, length: number];

export function toRuns(rowNumbers: Uint32Array): RowRun[] {
  const runs: RowRun[] = [];
  let current: RowRun | undefined;
  for (const row of rowNumbers) {
    if (current && row === current[0] + current[1]) current[1]++;
    else {
      current = [row, 1];
      runs.push(current);
    }
  }
  return runs;
}

/** Undefined unless the runs are whole numbers that give at most `most` rows. */
export function fromRuns(runs: RowRun[], most: number): Uint32Array | undefined {
  const isWhole = (value: number): boolean => value >>> 0 === value;
  const total = runs.reduce((sum, [, length]) => sum + length, 0);
  if (total > most || !runs.flat().every(isWhole)) return undefined;
  const rowNumbers = new Uint32Array(total);
  let index = 0;
  for (const [first, length] of runs) {
    for (let row = first; row < first + length; row++) rowNumbers[index++] = row;
  }
  return rowNumbers;
}
