import { InputError } from "../engine/errors.js";
import { connect } from "./connect.js";
import type { CallName, CallOptions, Input, Output, Port, Reply } from "./protocol.js";

/** The worker died or the wasm panicked. The next call starts a new engine. */
export class EngineCrash extends Error {
  override readonly name = "EngineCrash";

  constructor(cause: string) {
    super(`The engine stopped unexpectedly (${cause}).`);
  }
}

interface Pending {
  resolve(value: unknown): void;
  reject(error: unknown): void;
  progress(value: unknown): void;
}

export const cancelled = (): DOMException => new DOMException("cancelled", "AbortError");

/** One worker with its own engine, started by its first call. */
export class EngineWorker {
  readonly #module: WebAssembly.Module;
  readonly #lifetime: AbortSignal;
  readonly #onCrash: ((crash: EngineCrash) => void) | undefined;
  readonly #pending = new Map<number, Pending>();
  #port: Promise<Port> | null = null;
  #nextId = 0;

  /** Once `lifetime` aborts, the worker ends and no call starts another. */
  constructor(
    module: WebAssembly.Module,
    lifetime: AbortSignal,
    onCrash?: (crash: EngineCrash) => void,
  ) {
    this.#module = module;
    this.#lifetime = lifetime;
    lifetime.addEventListener("abort", () => this.close());
    this.#onCrash = onCrash;
  }

  call<Name extends CallName>(
    name: Name,
    input: Input<Name>,
    { signal, onProgress, background = false }: CallOptions<Name> = {},
  ): Promise<Output<Name>> {
    if (signal?.aborted || this.#lifetime.aborted) return Promise.reject(cancelled());
    const id = this.#nextId++;
    this.#port ??= connect(this.#module, (reply) => this.#receive(reply));
    const port = this.#port;
    const cancel = (): void => {
      this.#take(id)?.reject(cancelled());
      port.then((open) => open.send({ kind: "cancel", id })).catch(() => {});
    };
    signal?.addEventListener("abort", cancel);
    return new Promise<Output<Name>>((resolve, reject) => {
      this.#pending.set(id, { resolve, reject, progress: onProgress ?? (() => {}) });
      port
        .then((open) => {
          if (this.#pending.has(id)) open.send({ kind: "call", id, name, input, background });
        })
        .catch((error: unknown) => this.#receive({ kind: "crashed", message: String(error) }));
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  /** Ends the worker at once and frees its memory. A later call starts another. */
  close(reason: Error = cancelled()): void {
    this.#port?.then((port) => port.close()).catch(() => {});
    this.#port = null;
    for (const id of [...this.#pending.keys()]) this.#take(id)?.reject(reason);
  }

  #take(id: number): Pending | undefined {
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    return pending;
  }

  #receive(reply: Reply): void {
    if (reply.kind === "progress") this.#pending.get(reply.id)?.progress(reply.value);
    else if (reply.kind === "done") this.#take(reply.id)?.resolve(reply.value);
    else if (reply.kind === "refused") this.#take(reply.id)?.reject(new InputError(reply.message));
    else if (reply.kind === "crashed") {
      const crash = new EngineCrash(reply.message);
      this.close(crash);
      this.#onCrash?.(crash);
    }
  }
}
