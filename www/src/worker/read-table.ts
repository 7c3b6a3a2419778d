import type { Engine } from "../engine/engine.js";
import type { Table, TableOptions } from "../engine/table/types.js";

/** `Engine.readTable` as a call: it yields the share done, and stops when it is cancelled. */
export async function* readTable(
  engine: Engine,
  { source, options }: { source: Blob | string; options: TableOptions },
): AsyncGenerator<number, Table> {
  const stop = new AbortController();
  let onProgress = (_done: number): void => {};
  const table = engine.readTable(source, options, {
    signal: stop.signal,
    onProgress: (done) => onProgress(done),
  });
  try {
    while (true) {
      const progress = new Promise<number>((resolve) => {
        onProgress = resolve;
      });
      const next = await Promise.race([table, progress]);
      if (typeof next !== "number") return next;
      yield next;
    }
  } finally {
    stop.abort();
  }
}
