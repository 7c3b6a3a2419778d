import { type ClusterAssignments, type Clustering, ClusterTree } from "./clusters.js";
import type { RawDensity } from "./generated/bindings.js";
import { interleave } from "./points.js";
import type { Cluster, Grid, Points } from "./types.js";

/** A mixture made ready for evaluation. Call `free()` when done with it. */
export class Density {
  readonly #raw: RawDensity;
  #bare: Clustering | undefined;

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

  /** Its cluster tree, judged by the rows to which it was fitted. The tree outlives the density. */
  clusterTree(rows?: { points: Points; weights?: ArrayLike<number> | undefined }): ClusterTree {
    const points = interleave(rows === undefined ? [] : rows?.points);
    const weights = rows?.weights && Float64Array.from(rows.weights);
    return new ClusterTree(this.#raw.clusterTree(points, weights));
  }

  /** The default clusters of the mixture alone, heaviest first. With rows, use `clusterTree`. */
  clusters(): Cluster[] {
    return structuredClone(this.#bareClustering().clusters);
  }

  /** Where each point belongs among `clusters()`. */
  assign(points: Points): ClusterAssignments {
    return this.#bareClustering().assign(points);
  }

  #bareClustering(): Clustering {
    if (!this.#bare) {
      const tree = this.clusterTree();
      this.#bare = tree.cut();
      tree.free();
    }
    return this.#bare;
  }

  free(): void {
    this.#bare?.free();
    this.#raw.free();
  }
}
