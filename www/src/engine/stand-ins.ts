import type { Pile } from "./types.js";

/** The piles that look like stand-ins, as the file has them: before any logarithm, and once each. */
export function standIns(piles: Pile[], log: readonly [boolean, boolean]): number[] {
  const inFile = ({ axis, value }: Pile): number =>
    log[axis] ? Number((10 ** value).toPrecision(12)) : value;
  return [...new Set(piles.filter(({ standIn }) => standIn).map(inFile))];
}
