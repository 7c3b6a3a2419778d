import type { RawDensity } from "./generated/bindings.js";
import { interleave } from "./points.js";
import type { Assignments, Cluster, Grid, Points } from "./types.js";

/** A mixture made ready for evaluation. Call `free()` when done with it. */
export class Density {
  readonly #raw: RawDensity;

  /** @internal */
  constructor(raw: RawDensity) {
    this.#raw = raw;
  }

  logDensity(points: Points): Float64Array {
    return this.#raw.logDensity(interleave(points));
  }

  /** The density at each cell centre. */
  onGrid(grid: Grid): Float64Array {
    return this.#raw.onGrid(grid);
  }

  /** For each mass, such as 0.95, the density whose contour holds it. */
  contourLevels(masses: number[]): number[] {
    return Array.from(this.#raw.contourLevels(Float64Array.from(masses)));
  }

  /** `count` draws, interleaved. */
  sample(count: number, seed: number = 0): Float64Array {
    return this.#raw.sample(count, seed);
  }

  /** The components grouped by the modes of the density, heaviest first. */
  clusters(): Cluster[] {
    return this.#raw.clusters();
  }

  assign(points: Points): Assignments {
    return this.#raw.assign(interleave(points));
  }

  free(): void {
    this.#raw.free();
  }
}
