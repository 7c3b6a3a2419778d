/** What format 1 did not record. All its scenes were made by revision 1 of `auto`. */
import type { Engine } from "../../engine/engine.js";
import type { Settings } from "../../engine/generated/settings.js";
import { isTarget, type Scene, targetSpec } from "../scene.js";

/** The length of a run under revision 1. These numbers are that revision's, and never change. */
function runLength(
  { kernel, batchSize, passes, continuation, horizon }: Settings,
  rows: number,
): number {
  const batch = batchSize === "all" ? rows : Math.min(batchSize, rows);
  const chosen =
    kernel === "learned"
      ? { whole: 100, partial: Math.ceil((1800 * Math.cbrt(rows)) / rows) }
      : { whole: Math.min(rows, 1000), partial: 1 };
  const rounds = passes === "auto" ? chosen[batch === rows ? "whole" : "partial"] : passes;
  const dataSteps = Math.ceil((rounds * rows) / batch);
  return continuation === "none" ? dataSteps : Math.ceil(horizon * dataSteps * (1 - 1e-14));
}

/** The keys that format 2 adds. */
export function migrateFormat1(
  { data, panels }: Scene,
  engine: Engine,
): { autoRevision: number; totalSteps: number | null } {
  const rows = isTarget(data)
    ? (data.n ?? targetSpec(data, engine.catalogue)?.rows)
    : data.points.length / 2;
  const totalSteps = rows
    ? Math.max(...panels.map((panel) => runLength(engine.settings(panel), rows)))
    : null;
  return { autoRevision: 1, totalSteps };
}
