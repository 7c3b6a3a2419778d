import type { RawStream } from "./generated/bindings.js";
import { interleave } from "./points.js";
import type { Mixture, Points } from "./types.js";

/** A fit that takes points as they come, in constant memory. Call `free()` when done with it. */
export class Stream {
  readonly #raw: RawStream;

  /** @internal */
  constructor(raw: RawStream) {
    this.#raw = raw;
  }

  /** How many points have been pushed. */
  get count(): number {
    return this.#raw.count();
  }

  push(points: Points): void {
    this.#raw.push(interleave(points));
  }

  /** The fit so far. It needs at least one point. */
  mixture(): Mixture {
    return this.#raw.mixture();
  }

  free(): void {
    this.#raw.free();
  }
}
