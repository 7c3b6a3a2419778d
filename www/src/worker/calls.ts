/**
 * Everything a worker can be asked to do. A call is `(engine, input) => output`, and may be async.
 * A long one is a generator: each `yield` lets other work run or a cancellation arrive, and a
 * yielded value is sent as progress. State between calls goes in a WeakMap keyed by the engine.
 */

import { exportRows } from "./export-rows.js";
import { readTable } from "./read-table.js";
import { fitReplicates, summariseReplicates } from "./replicates.js";
import { loadStage, showPanel, showStage } from "./stage.js";
import { studyBackdrop, studyTrial } from "./studies.js";
import { surveyStage } from "./survey.js";
import { findResampling, traceStage } from "./trace.js";

export const calls = {
  loadStage,
  showStage,
  showPanel,
  surveyStage,
  traceStage,
  findResampling,
  fitReplicates,
  summariseReplicates,
  studyBackdrop,
  studyTrial,
  readTable,
  exportRows,
};
