import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Job, Kind, Result, Shared, WorkerData } from "./jobs.js";
import { engineModule, home } from "./load.js";

/** Does the jobs on threads. The results are in the jobs' order, however the work fell. */
export async function runJobs<K extends Kind>(
  { kind, shared, jobs }: { kind: K; shared: Shared<K>; jobs: Job<K>[] },
  onProgress: (done: number) => void,
  threads: number = availableParallelism(),
): Promise<Result<K>[]> {
  const workerData: WorkerData = { module: engineModule(), kind, shared };
  const workers = jobs
    .slice(0, threads)
    .map(() => new Worker(new URL("worker.js", home), { workerData }));
  const results: Result<K>[] = [];
  const queue = jobs.entries();
  let finished = 0;
  try {
    await Promise.all(
      workers.map(async (worker) => {
        for (const [index, job] of queue) {
          worker.postMessage(job);
          [results[index]] = await once(worker, "message");
          onProgress(++finished / jobs.length);
        }
      }),
    );
    return results;
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
