/** Keeps each panel's replicates in line with its `replicates` setting, so a link restores them. */

import { zoomed } from "../../engine/bounds.js";
import { Refits } from "../../state/refits.js";
import { Store } from "../../state/store.js";
import { homeBounds } from "../../state/viewport.js";
import type { Spread } from "../../worker/replicates.js";
import type { Ui } from "../controls/ui.js";
import type { WorkProgress } from "../kit/progress.js";

/** A scene must keep still this long before work starts, as it does not while a slider is dragged. */
const SETTLE_MS = 250;
/** The grid reaches beyond the data, so that contours close before its edge. */
const GRID_ZOOM = 1.4;
/** Replicates are kept for this many panels gone by, so that Undo need not fit them again. */
const MOST_KEPT = 8;

export type Spreads = Store<{ spreads: (Spread | null)[] }>;

export function replicate(ui: Ui, progress: WorkProgress): Spreads {
  const { playground, store } = ui;
  const results: Spreads = new Store({ spreads: [] as (Spread | null)[] });
  let wanted: ({ refits: Refits; count: number } | null)[] = [];
  let kept: Refits[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  const changed = (): void => {
    const spreads = wanted.map((panel) => panel?.refits.spread ?? null);
    results.update({ spreads });
    store.update({ bandWidths: spreads.map((spread) => spread?.width) });
    ui.repaint();
  };

  const start = async (): Promise<void> => {
    const asked = wanted;
    await playground.settled();
    const { runs } = store.state;
    if (asked !== wanted || runs.length === 0 || playground.signal.aborted) return;
    const bounds = zoomed(homeBounds(runs), GRID_ZOOM);
    const jobs = asked.filter((job) => job !== null);
    const missing = jobs.reduce((sum, { refits, count }) => sum + refits.missing(count).length, 0);
    const work = async (signal: AbortSignal, tick: () => void): Promise<void> => {
      for (const [panel, job] of asked.entries()) {
        const plan = runs[panel]?.plan;
        if (!job || !plan || asked !== wanted) continue;
        await job.refits.complete(job.count, { bounds, plan }, { signal, tick, changed });
      }
    };
    if (missing > 0) await progress.follow(missing, work);
    else
      await work(playground.signal, () => {}).catch((error: unknown) => playground.report(error));
  };

  store.watch(
    ({ scene, runs, drawing }) => [scene.data, scene.panels, runs.length > 0, drawing],
    (data, panels, loaded, drawing) => {
      const earlier = wanted.flatMap((panel) => panel?.refits ?? []);
      kept = [...new Set([...earlier, ...kept])].slice(0, MOST_KEPT);
      wanted = panels.map((panel) => {
        const count = playground.engine.settings(panel).replicates;
        if (count === 0) return null;
        const fresh = new Refits(playground, data, panel);
        return { refits: kept.find((refits) => refits.matches(fresh)) ?? fresh, count };
      });
      progress.clear();
      for (const refits of earlier) refits.abandon();
      clearTimeout(timer);
      if (loaded && !drawing && wanted.some(Boolean)) timer = setTimeout(start, SETTLE_MS);
      if (kept.length > 0) changed();
    },
  );
  return results;
}
