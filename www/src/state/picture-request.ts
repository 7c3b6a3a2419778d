/** What to ask a worker for, and how its clusters join the pictures on show. */
import type { ClusterPicture } from "../worker/cluster-picture.js";
import type { Picture, PictureRequest } from "../worker/picture.js";
import type { State } from "./state.js";
import { visibleBounds } from "./viewport.js";

/** All that needs a new picture. Another count of clusters needs only a cut. */
export const pictureInputs = ({ scene, plotSize }: State): unknown[] => [
  scene.data,
  scene.panels,
  scene.step,
  scene.view,
  scene.layers,
  plotSize,
];

export function pictureRequest(
  state: Pick<State, "scene" | "runs" | "plotSize">,
  detailed: boolean,
): PictureRequest {
  const { step, layers, clusterCount } = state.scene;
  const { plotSize } = state;
  return { step, layers, clusterCount, bounds: visibleBounds(state), plotSize, detailed };
}

export function withClusters(
  { pictures }: Pick<State, "pictures">,
  found: (ClusterPicture | null)[],
): Picture[] {
  return pictures.map((picture, panel) => ({ ...picture, clustering: found[panel] ?? null }));
}

/** A passing picture has no clusters of its own. While they are drawn, it keeps its run's last. */
export function withLastClusters(next: Pick<State, "runs" | "pictures">, now: State): Picture[] {
  if (next.pictures[0]?.detailed || !now.scene.layers.includes("clusters")) return next.pictures;
  const last = next.runs.map((run) => now.pictures[now.runs.indexOf(run)]?.clustering ?? null);
  return withClusters(next, last);
}
