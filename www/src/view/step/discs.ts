/** A step's numbers by disc. Atoms at one place are drawn as one, so they are counted as one. */
import type { Point, StepTrace } from "../../engine/types.js";
import { type Stack, stacks } from "../plot/atom-layers.js";

export interface Disc extends Stack {
  /** p, the chance that one of its atoms made the observation. */
  responsibility: number;
  /** r = p/w: how well it explains the observation beside the mixture. */
  ratio: number;
  potential: number | null;
  newWeight: number;
}

export interface MovedDisc extends Stack {
  /** That of the atom that goes furthest. Only noise parts atoms at one place. */
  move: Point;
}

export const lengthOf = (move: Point): number => Math.hypot(...move);

function valuesAt<Value>({ mean }: Stack, means: Point[], values: Value[]): Value[] {
  return values.filter((_, atom) => means[atom]?.[0] === mean[0] && means[atom][1] === mean[1]);
}

/** The most responsible first. */
export function discsOf({ before, responsibilities, potentials, reweighted }: StepTrace): Disc[] {
  const discs = stacks(before).map((stack): Disc => {
    const total = (values: number[]): number =>
      valuesAt(stack, before.means, values).reduce((sum, value) => sum + value, 0);
    const responsibility = total(responsibilities);
    return {
      ...stack,
      responsibility,
      ratio: responsibility / stack.weight,
      potential: potentials?.[stack.first] ?? null,
      newWeight: total(reweighted),
    };
  });
  return discs.sort((first, second) => second.responsibility - first.responsibility);
}

export const gainOf = ({ weight, newWeight }: Disc): number => newWeight - weight;

export function greatestGainer(discs: Disc[]): Disc | undefined {
  return discs.filter((disc) => gainOf(disc) > 0).sort((a, b) => gainOf(b) - gainOf(a))[0];
}

/** The furthest moved first. */
export function movedDiscs({ resampled }: StepTrace, moves: Point[]): MovedDisc[] {
  const furthestFirst = (first: Point, second: Point): number => lengthOf(second) - lengthOf(first);
  return stacks(resampled)
    .map((stack): MovedDisc => {
      const [move = [0, 0]] = valuesAt(stack, resampled.means, moves).sort(furthestFirst);
      return { ...stack, move };
    })
    .sort((first, second) => furthestFirst(first.move, second.move));
}

/** The share of its way to the observation that a pull takes a disc; in a batch, to the last on its way. */
export function shareOfWay({ mean, move }: MovedDisc, points: Point[]): number {
  const ahead = points.map(([x, y]) => (x - mean[0]) * move[0] + (y - mean[1]) * move[1]);
  const furthest = Math.max(...ahead);
  return furthest > 0 ? lengthOf(move) ** 2 / furthest : 0;
}

/** A disc goes by the number of its first atom. */
export function nameOf({ first, count }: Stack): string {
  return count === 1 ? String(first + 1) : `${first + 1} (×${count})`;
}
