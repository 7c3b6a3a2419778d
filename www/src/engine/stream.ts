import type { RawStream } from "./generated/bindings.js";
import { columnsOf } from "./points.js";
import type { Mixture, Points, WeightedPoints } from "./types.js";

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

  push(points: Points | WeightedPoints): void {
    this.#raw.push(...columnsOf(points));
  }

  /** The fit so far. It needs at least one point. */
  mixture(): Mixture {
    return this.#raw.mixture();
  }

  /** What to know of the points and the settings, such as that the fit had to start again. */
  notes(): string[] {
    return this.#raw.notes();
  }

  free(): void {
    this.#raw.free();
  }
}
