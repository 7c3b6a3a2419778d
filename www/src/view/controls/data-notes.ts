/** The notes under the picture. */
import type { Playground } from "../../state/playground.js";
import { isTarget, type Scene, targetSpec } from "../../state/scene.js";
import type { RunInfo } from "../../worker/run-info.js";
import { h, setText } from "../kit/dom.js";
import { asSentence, formatCount, plural } from "../kit/format.js";
import type { Ui } from "./ui.js";

function notesOnMarks({ marks, plan }: RunInfo): string[] {
  const weightless = marks.weights ? plan.rows - marks.total : 0;
  const notes =
    weightless > 0 ? [`the picture leaves out ${plural(weightless, "row")} of weight 0`] : [];
  if (marks.rows.length < marks.total) {
    notes.push(
      `the picture shows ${formatCount(marks.rows.length)} of the points; the fit uses all ${formatCount(plan.rows - weightless)}`,
    );
  }
  return notes;
}

function notesOn(data: Scene["data"], runs: RunInfo[], { engine }: Playground): string {
  const notes = new Set([
    ...(isTarget(data) ? [targetSpec(data, engine.catalogue)?.credit ?? []].flat() : data.notes),
    ...runs.slice(0, 1).flatMap(notesOnMarks),
    ...runs.flatMap(({ plan }) => plan.notes),
  ]);
  return [...notes].map(asSentence).join(" ");
}

export function dataNotes({ store, playground }: Ui): HTMLElement {
  const element = h("p", { class: "help data-notes" });
  store.watch(
    ({ scene, runs }) => [scene.data, runs],
    (data, runs) => setText(element, notesOn(data, runs, playground)),
  );
  return element;
}
