import type { Point, StepTrace } from "../../engine/types.js";
import { formatNumber } from "../kit/format.js";
import { table } from "../kit/widgets.js";
import { byResponsibility, movesOf, type StageName } from "./stages.js";

const ROWS = 5;

/** The step's own numbers for the atoms that a stage affects most. */
export function stageTable(stage: StageName, trace: StepTrace): HTMLElement {
  const moves = movesOf(stage, trace);
  const length = (move: Point | undefined): number => Math.hypot(...(move ?? [0]));
  if (moves?.some((move) => length(move) > 0)) {
    const atoms = [...moves.keys()].sort((a, b) => length(moves[b]) - length(moves[a]));
    const rows = atoms
      .slice(0, ROWS)
      .map((atom) => [String(atom + 1), ...(moves[atom] ?? []).map((by) => formatNumber(by))]);
    return table("The atoms moved furthest", ["Atom", "Across", "Up"], rows);
  }
  const { before, responsibilities, potentials, reweighted } = trace;
  const columns = Object.entries({
    Weight: before.weights,
    p: responsibilities,
    f̄: potentials,
    "New weight": reweighted,
  });
  const filled = columns.filter(([, values]) => values !== null);
  const rows = byResponsibility(trace)
    .slice(0, ROWS)
    .map((atom) => [String(atom + 1), ...filled.map(([, values]) => formatNumber(values?.[atom]))]);
  return table("The most responsible atoms", ["Atom", ...filled.map(([name]) => name)], rows);
}
