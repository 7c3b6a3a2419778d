/** Timing, memory and the lines of the report. */

/** Seconds that `work` takes. */
export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? Number.NaN;
}

/**
 * The median seconds of each piece of work, after one round to warm up. They take turns, so that
 * a busy spell on the machine falls on all alike and leaves their ratios be.
 */
export async function medians<Name extends string>(
  works: Record<Name, () => unknown>,
  rounds: number = 5,
): Promise<Record<Name, number>> {
  const timed = Object.entries<() => unknown>(works).map(([name, work]) => {
    return { name, work, times: [] as number[] };
  });
  for (let round = 0; round <= rounds; round++) {
    for (const { work, times } of timed) times.push(await seconds(work));
  }
  const entries = timed.map(({ name, times }) => [name, quantile(times.slice(1), 0.5)]);
  return Object.fromEntries(entries);
}

/** Runs `work`, which can ask at any time for the bytes held by the wasm instances made within it. */
export async function withWasmMemory<T>(work: (bytes: () => number) => Promise<T>): Promise<T> {
  const { instantiate } = WebAssembly;
  const memories: WebAssembly.Memory[] = [];
  // The engine keeps its memory private, so it is noted on the way in.
  WebAssembly.instantiate = (async (module: WebAssembly.Module, imports: WebAssembly.Imports) => {
    const instance = await instantiate(module, imports);
    memories.push(instance.exports.memory as WebAssembly.Memory);
    return instance;
  }) as typeof instantiate;
  try {
    return await work(() => memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0));
  } finally {
    WebAssembly.instantiate = instantiate;
  }
}

export const figure = (value: number): string =>
  value.toLocaleString("en-GB", { maximumSignificantDigits: 3 });

export function duration(time: number): string {
  if (time < 1e-3) return `${figure(time * 1e6)} µs`;
  return time < 1 ? `${figure(time * 1e3)} ms` : `${figure(time)} s`;
}

export const times = (ratio: number): string => `${figure(ratio)}×`;
export const megabytes = (bytes: number): string => `${figure(bytes / 1e6)} MB`;

export type Target = { atLeast: number } | { atMost: number } | { from: number; to: number };

/** Prints one line of the report, and whether it meets its target if it has one. */
export function report(
  label: string,
  value: number,
  format: (value: number) => string,
  target?: Target,
): void {
  let verdict = "";
  if (target) {
    const [words, met] =
      "atLeast" in target
        ? [`at least ${format(target.atLeast)}`, value >= target.atLeast]
        : "atMost" in target
          ? [`at most ${format(target.atMost)}`, value <= target.atMost]
          : [
              `${format(target.from)} to ${format(target.to)}`,
              target.from <= value && value <= target.to,
            ];
    verdict = `   ${met ? "meets" : "MISSES"} ${words}`;
  }
  console.log(`  ${label.padEnd(62)}${format(value).padStart(12)}${verdict}`);
}
