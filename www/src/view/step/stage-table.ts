import type { Point } from "../../engine/types.js";
import type { NamedTrace } from "../../worker/trace.js";
import { formatNumber, formatShare } from "../kit/format.js";
import { table } from "../kit/widgets.js";
import {
  discsOf,
  greatestGainer,
  lengthOf,
  movedDiscs,
  type NamedStack,
  nameOf,
  shareOfWay,
} from "./discs.js";
import { movesOf, type StageName } from "./stages.js";

const ROWS = 5;

function discTable<Row extends NamedStack>(
  caption: string,
  discs: Row[],
  columns: Record<string, (disc: Row) => string>,
): HTMLElement {
  const stacked = discs.find(({ count }) => count > 1);
  const key = stacked ? `; ×${stacked.count} is ${stacked.count} atoms at one place` : "";
  const rows = discs.map((disc) => [
    nameOf(disc),
    ...Object.values(columns).map((cell) => cell(disc)),
  ]);
  return table(caption + key, ["Atom", ...Object.keys(columns)], rows);
}

function moveTable(stage: StageName, trace: NamedTrace, moves: Point[]): HTMLElement {
  const toOnePoint = stage === "likelihood" && trace.points.length === 1;
  const discs = movedDiscs(trace, moves).filter(({ move }) => lengthOf(move) > 0);
  return discTable("The atoms moved furthest", discs.slice(0, ROWS), {
    Across: ({ move }) => formatNumber(move[0]),
    Up: ({ move }) => formatNumber(move[1]),
    ...(toOnePoint && {
      "Share of its way": (disc) => formatShare(shareOfWay(disc, trace.points)),
    }),
  });
}

/** The step's own numbers for the discs that a stage affects most. */
export function stageTable(stage: StageName, trace: NamedTrace): HTMLElement {
  const moves = movesOf(stage, trace);
  if (moves?.some((move) => lengthOf(move) > 0)) return moveTable(stage, trace, moves);
  const discs = discsOf(trace);
  const shown = discs.slice(0, ROWS);
  // The text names it.
  const gainer = stage === "reweighting" && greatestGainer(discs);
  if (gainer && !shown.includes(gainer)) shown.push(gainer);
  const caption =
    shown.length > ROWS
      ? "The most responsible atoms, and the greatest gain"
      : "The most responsible atoms";
  return discTable(caption, shown, {
    w: ({ weight }) => formatNumber(weight),
    r: ({ ratio }) => formatNumber(ratio),
    p: ({ responsibility }) => formatNumber(responsibility),
    ...(trace.potentials && { Tax: ({ potential }) => formatNumber(potential) }),
    "New w": ({ newWeight }) => formatNumber(newWeight),
  });
}
