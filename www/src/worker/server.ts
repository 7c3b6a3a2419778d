import type { Engine } from "../engine/engine.js";
import { InputError } from "../engine/errors.js";
import { calls } from "./calls.js";
import type { Port, Reply, Request } from "./protocol.js";

/** Short enough to leave most of a frame free when this runs on the main thread. */
const SLICE_MS = 5;

type Steps = Iterator<unknown, unknown> | AsyncIterator<unknown, unknown>;

interface Job {
  background: boolean;
  steps: Steps;
}

function isSteps(value: unknown): value is Steps {
  return typeof value === "object" && value !== null && "next" in value && "throw" in value;
}

async function* stepsOf(start: () => unknown): AsyncGenerator<unknown, unknown> {
  const result = await start();
  return isSteps(result) ? yield* result as AsyncGenerator<unknown, unknown> : result;
}

/** Answers calls in time slices. It is the same in a worker and on the main thread. */
export function serve(engine: Engine, reply: (message: Reply) => void): Port {
  const jobs = new Map<number, Job>();
  // Unlike a timer, a message is neither delayed nor throttled.
  const { port1: alarm, port2: bell } = new MessageChannel();
  let awake = false;

  async function runSlice(id: number, job: Job): Promise<void> {
    const end = performance.now() + SLICE_MS;
    try {
      while (jobs.has(id) && performance.now() < end) {
        const { done, value } = await job.steps.next();
        if (done) jobs.delete(id);
        if (done || value !== undefined) reply({ kind: done ? "done" : "progress", id, value });
      }
    } catch (error) {
      jobs.delete(id);
      const message = error instanceof Error ? error.message : String(error);
      // After anything but a refusal, the wasm's memory cannot be trusted.
      if (error instanceof InputError) reply({ kind: "refused", id, message });
      else reply({ kind: "crashed", message });
    }
  }

  function wake(): void {
    if (awake || jobs.size === 0) return;
    awake = true;
    bell.postMessage(null);
  }

  alarm.onmessage = async (): Promise<void> => {
    const queue = [...jobs];
    const next = queue.find(([, job]) => !job.background) ?? queue[0];
    if (next) await runSlice(...next);
    awake = false;
    wake();
  };

  return {
    send(request: Request): void {
      if (request.kind === "cancel") {
        void jobs.get(request.id)?.steps.return?.();
        jobs.delete(request.id);
        return;
      }
      const call = calls[request.name] as (engine: Engine, input: unknown) => unknown;
      const steps = stepsOf(() => call(engine, request.input));
      jobs.set(request.id, { background: request.background, steps });
      wake();
    },
    close(): void {
      jobs.clear();
      alarm.close();
    },
  };
}
