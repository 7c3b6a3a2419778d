import { EngineWorker } from "./client.js";
import { workersAllowed } from "./connect.js";
import type { CallName, CallOptions, Input, Output } from "./protocol.js";

const MOST_WORKERS = 8;
/** A wasm memory never shrinks, so an idle worker is ended to give it back. */
const IDLE_MS = 5000;

/** Workers for jobs that stand alone, such as trials and replicates. They start on demand. */
export class WorkerPool {
  readonly #module: WebAssembly.Module;
  readonly #signal: AbortSignal;
  readonly #idle: EngineWorker[] = [];
  readonly #queue: (() => void)[] = [];
  #running = 0;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(module: WebAssembly.Module, signal: AbortSignal) {
    this.#module = module;
    this.#signal = signal;
  }

  /** How many calls run at once. */
  get size(): number {
    return workersAllowed() ? Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2) : 1;
  }

  /** Runs on the next free worker, in order of asking. Aborting ends that worker at once. */
  async call<Name extends CallName>(
    name: Name,
    input: Input<Name>,
    options: CallOptions<Name> = {},
  ): Promise<Output<Name>> {
    if (this.#running < this.size) this.#running++;
    else await new Promise<void>((resolve) => this.#queue.push(resolve));
    const worker = this.#idle.pop() ?? new EngineWorker(this.#module, this.#signal);
    const end = (): void => worker.close();
    options.signal?.addEventListener("abort", end);
    try {
      return await worker.call(name, input, options);
    } finally {
      options.signal?.removeEventListener("abort", end);
      this.#handOn(worker);
    }
  }

  /** A worker outside the pool, for calls that share state. Close it when done. */
  dedicated(): EngineWorker {
    return new EngineWorker(this.#module, this.#signal);
  }

  #handOn(worker: EngineWorker): void {
    this.#idle.push(worker);
    const next = this.#queue.shift();
    if (next) next();
    else this.#running--;
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(() => {
      for (const idle of this.#idle) idle.close();
    }, IDLE_MS);
  }
}
