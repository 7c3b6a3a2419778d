/** The curves of distance from the posterior, which are worked out only while the charts are open. */
import { Store } from "../../state/store.js";
import type { Distance } from "../../worker/distance-curves.js";
import type { RunInfo } from "../../worker/run-info.js";
import type { Ui } from "../controls/ui.js";

export type Distances = Store<{ curves: Distance[][] }>;

export function followDistances({ playground, store }: Ui): Distances {
  const distances: Distances = new Store({ curves: [] as Distance[][] });
  let work: AbortController | undefined;
  let finished: RunInfo[] | undefined;
  store.watch(
    ({ runs, section }) => [runs, section === "measures"],
    (runs, open) => {
      work?.abort();
      if (runs === finished || !open) return;
      finished = undefined;
      distances.update({ curves: runs.map(() => []) });
      work = new AbortController();
      const onProgress = (curves: Distance[][]): void => distances.update({ curves });
      const options = { signal: work.signal, background: true, onProgress };
      playground.callStage("distanceCurves", null, options).then(
        () => {
          finished = runs;
        },
        (error: unknown) => playground.report(error),
      );
    },
  );
  return distances;
}
