import type { Engine, Options } from "../../www/src/engine/index.js";
import { csv, draws, loadBuiltEngine, type Section } from "../context.js";
import {
  duration,
  medians,
  megabytes,
  report,
  type Target,
  times,
  withWasmMemory,
} from "../measure.js";

type Work = (engine: Engine) => unknown;

/** A wasm memory never shrinks, so its size after the work in a new engine is the peak. */
function peakBytes(work: Work): Promise<number> {
  return withWasmMemory(async (bytes) => {
    await work(await loadBuiltEngine());
    return bytes();
  });
}

async function tenfold(
  engine: Engine,
  what: string,
  size: number,
  workFor: (size: number) => Work,
  targets: { large?: Target; time?: Target; memory?: Target } = {},
): Promise<void> {
  const [small, large] = [workFor(size), workFor(10 * size)];
  const time = await medians({ small: () => small(engine), large: () => large(engine) }, 3);
  const [smallBytes, largeBytes] = [await peakBytes(small), await peakBytes(large)];
  const label = (count: number): string => `${count.toLocaleString("en-GB")} ${what}`;
  report(`${label(size)} (${megabytes(smallBytes)})`, time.small, duration);
  report(`${label(10 * size)} (${megabytes(largeBytes)})`, time.large, duration, targets.large);
  report("  growth in time", time.large / time.small, times, targets.time);
  report("  growth in wasm memory", largeBytes / smallBytes, times, targets.memory);
}

export const growth: Section = async ({ engine }) => {
  const fitting = (rows: number, options: Options = {}): Work => {
    const points = draws(engine, "paw", rows);
    return (each) => each.fit(points, options);
  };
  const linear = { time: { atMost: 10 } };
  await tenfold(engine, "rows", 10_000, fitting, linear);
  await tenfold(engine, "rows", 100_000, fitting, linear);
  await tenfold(engine, "atoms, learned shapes", 50, (atoms) =>
    fitting(10_000, { atoms, maxAtoms: atoms, births: false, runs: 1 }),
  );
  await tenfold(engine, "atoms, paper-paw", 50, (atoms) =>
    fitting(200, { preset: "paper-paw", atoms }),
  );
  await tenfold(engine, "replicates", 5, (replicates) => fitting(1000, { replicates }));
};

export const reader: Section = async ({ engine }) => {
  const reading = (rows: number): Work => {
    const bytes = new TextEncoder().encode(csv(draws(engine, "paw", rows)));
    return async (each) => {
      const table = await each.readTable(bytes);
      if (table.sourceRows?.length !== rows) throw new Error("the reader lost rows");
    };
  };
  const targets = { large: { atMost: 1 }, time: { atMost: 12 }, memory: { atMost: 12 } };
  await tenfold(engine, "rows of CSV", 100_000, reading, targets);
};

/** Reports the wasm's memory after a tenth of the rounds, and how much it has grown by the last. */
function flatness(
  label: string,
  rounds: number,
  start: (engine: Engine) => (round: number) => void,
) {
  return withWasmMemory(async (bytes): Promise<void> => {
    const work = start(await loadBuiltEngine());
    let early = 0;
    for (let round = 1; round <= rounds; round++) {
      work(round);
      if (round === rounds / 10) early = bytes();
    }
    report(`wasm memory a tenth of the way through ${label}`, early, megabytes);
    report("  growth by the end", bytes() - early, megabytes, { atMost: 0 });
  });
}

export const memory: Section = async ({ engine }) => {
  await flatness("10,000,000 streamed steps", 1000, (each) => {
    const stream = each.stream({ runs: 1 });
    return (round) => stream.push(draws(engine, "paw", 10_000, round));
  });
  await flatness("200 resets", 200, (each) => () => {
    for (const preset of ["auto", "paper-paw"] as const) {
      const run = each.run({ target: "paw", n: 300 }, { preset });
      run.seek(run.plan.totalSteps);
      run.frame();
      run.free();
    }
  });
};
