/** The fit and its measures as files. Each is of the step on show. */

import { InputError } from "../../engine/errors.js";
import { ROW_MEASURES } from "../../engine/row-lines.js";
import type { Scores } from "../../engine/types.js";
import { panelTitles } from "../../state/panels.js";
import type { Playground } from "../../state/playground.js";
import { axesOf, isTarget } from "../../state/scene.js";
import type { Picture } from "../../worker/picture.js";
import type { RunInfo } from "../../worker/run-info.js";
import { csvFile } from "./csv.js";

/** The same as that of the command line's `fit`, whose keys the JSON shares. */
const FORMAT = 1;

async function fitOf(playground: Playground, panel: number): Promise<RunInfo & Picture> {
  await playground.settled();
  const { runs, pictures } = playground.store.state;
  const [run, picture] = [runs[panel], pictures[panel]];
  if (!run || !picture) throw new InputError("there is no fit to export yet");
  return { ...run, ...picture };
}

/** On a log axis the fit is of the logarithms, and the headings say so. */
function headings({ scene, engine }: Playground): string[] {
  return axesOf(scene.data, engine.catalogue).map(({ name, log }) =>
    log ? `log10(${name})` : name,
  );
}

export async function mixtureJson(playground: Playground, panel: number): Promise<Blob> {
  const { plan, frame, clusters } = await fitOf(playground, panel);
  const axes = axesOf(playground.scene.data, playground.engine.catalogue);
  const result = {
    format: FORMAT,
    settings: plan.settings,
    steps: frame.step,
    data: {
      columns: axes.map(({ name }) => name),
      log: axes.map(({ log }) => log),
      rows: plan.rows,
    },
    mixture: frame.mixture,
    clusters,
  };
  return new Blob([`${JSON.stringify(result)}\n`], { type: "application/json" });
}

export async function mixtureCsv(playground: Playground, panel: number): Promise<Blob> {
  const { frame, clusters } = await fitOf(playground, panel);
  const { weights, means, covariances } = frame.mixture;
  const [x, y] = headings(playground);
  const clusterOf = new Map(
    clusters?.flatMap(({ components }, index) => components.map((each) => [each, index + 1])),
  );
  return csvFile([
    [
      "component",
      "weight",
      `mean ${x}`,
      `mean ${y}`,
      `variance ${x}`,
      `variance ${y}`,
      "covariance",
      "cluster",
    ],
    ...covariances.map(([[xx, xy], [, yy]], index) => [
      index + 1,
      weights[index],
      ...(means[index] ?? []),
      xx,
      yy,
      xy,
      clusterOf.get(index),
    ]),
  ]);
}

export async function rowsCsv(
  playground: Playground,
  panel: number,
  onProgress: (done: number) => void,
): Promise<Blob> {
  const { data } = playground.scene;
  const header = ["row", ...headings(playground), ...ROW_MEASURES];
  const rowNumbers = isTarget(data) ? undefined : data.rowNumbers;
  return csvFile(
    [header],
    await playground.callStage("exportRows", { panel, rowNumbers }, { onProgress }),
  );
}

/** Every panel's whole run, though the charts on show may still be filling in. */
export async function chartsCsv(playground: Playground): Promise<Blob> {
  await fitOf(playground, 0);
  const titles = panelTitles(playground.scene.panels, playground.engine);
  const scores = playground.store.state.scores.map((run) => [...run]);
  const onProgress = (found: Scores[][]): void => {
    for (const [panel, more] of found.entries()) scores[panel]?.push(...more);
  };
  const known = scores.map((run) => run.map(({ step }) => step));
  await playground.callStage("surveyStage", { known, fine: true }, { onProgress });
  for (const run of scores) run.sort((first, second) => first.step - second.step);
  const measures = ["step", "logScore", "effectiveSampleSize", "kl", "w2"] as const;
  const rows = scores.flatMap((run, panel) =>
    run.map((each) => [panel + 1, titles[panel]?.full, ...measures.map((key) => each[key])]),
  );
  return csvFile([["panel", "title", ...measures], ...rows]);
}
