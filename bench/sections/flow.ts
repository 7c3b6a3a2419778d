import type { Engine, Options } from "../../www/src/engine/index.js";
import type { Section } from "../context.js";
import { duration, medians, report, times } from "../measure.js";

const PAW = { target: "paw", n: 1000 } as const;

/** A whole run on the paw, set-up included. */
const finished = (engine: Engine, options: Options) => (): void => {
  const run = engine.run(PAW, { preset: "paper-paw", ...options });
  run.seek(PAW.n);
  run.free();
};

export const discrepancies: Section = async ({ engine }) => {
  const { sinkhorn, divergence, mmd, none } = await medians(
    {
      sinkhorn: finished(engine, {}),
      divergence: finished(engine, { discrepancy: "sinkhorn-divergence" }),
      mmd: finished(engine, { discrepancy: "mmd" }),
      none: finished(engine, { priorRegularisation: false, priorDrift: 0 }),
    },
    15,
  );
  report("one paper-paw WFR step, with no prior force", none / PAW.n, duration);
  report("with the Sinkhorn cost", sinkhorn / PAW.n, duration);
  report("with the Sinkhorn divergence", divergence / PAW.n, duration);
  report("with MMD", mmd / PAW.n, duration);
  report("an MMD step ahead of a Sinkhorn step", sinkhorn / mmd, times, { atLeast: 3 });
};

export const grid: Section = async ({ engine }) => {
  const newton: Options = { start: "grid", atoms: 10_000, geometry: "newton" };
  const run = engine.run(PAW, { preset: "paper-paw", ...newton });
  run.seek(PAW.n);
  const time = await medians({
    newton: finished(engine, newton),
    mmd: finished(engine, { ...newton, geometry: "fisher-rao", discrepancy: "mmd" }),
    frame: () => run.frame(),
    scores: () => run.scores(),
    classic: () => engine.fit(PAW, { preset: "classic" }),
  });
  run.free();
  report("one Newton step on 10,000 atoms", time.newton / PAW.n, duration);
  report("one Fisher–Rao step with MMD", time.mmd / PAW.n, duration);
  report("a frame", time.frame, duration);
  report("its KL and W₂", time.scores, duration);
  report("classic on 1,000 rows, with its bandwidth, clusters and scores", time.classic, duration);
};
