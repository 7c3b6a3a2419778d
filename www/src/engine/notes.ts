/** The engine knows two axes, and only its callers know the columns behind them. */

const AXIS = /(?<=rows have |^Every |width along )[xy](?= )/g;

export function withColumnNames(
  note: string,
  columns: readonly string[],
  log: readonly boolean[],
): string {
  return note.replace(AXIS, (axis) => {
    const index = "xy".indexOf(axis);
    const name = columns[index] ?? axis;
    return (log[index] ? "log₁₀ " : "") + (name === axis ? name : `“${name}”`);
  });
}

/** For a page that offers to do what this advises. */
export function withoutStandInAdvice(note: string): string {
  return note.replace(/ It looks like a stand-in .*/, "");
}
