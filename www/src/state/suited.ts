/** The settings that go with each kind of data. */
import type { Engine } from "../engine/engine.js";
import type { Options } from "../engine/types.js";
import { presetOf } from "./panels.js";
import { isDrawing, isTarget, type Scene, targetSpec, withLayer } from "./scene.js";

export type Method = Pick<Scene, "panels" | "layers">;

const isAuto = (panel: Options): boolean => presetOf(panel) === "auto";

export function isReal(data: Scene["data"], { catalogue }: Engine): boolean {
  return isTarget(data) ? targetSpec(data, catalogue)?.rows !== null : data.origin === "file";
}

/** A blank page has the paw's units. Standardising it would rewrite the past at every stroke. */
export function inUnitsOf(data: Scene["data"], panels: Options[]): Options[] {
  if (!isDrawing(data)) return panels;
  return panels.map((panel) => (isAuto(panel) ? panel : { scaling: "none", ...panel }));
}

/** The paper's presets are made for its own targets; real data get `auto`. */
export function suitedTo(data: Scene["data"], scene: Scene, engine: Engine): Method {
  const { layers, data: before } = scene;
  const panels = isDrawing(before)
    ? scene.panels.map(({ scaling: _, ...rest }) => rest)
    : scene.panels;
  if (isReal(data, engine)) {
    const chosenForAFile = !isTarget(before) && before.origin === "file";
    if (chosenForAFile || panels.every(isAuto)) return { panels, layers };
    const { seed } = engine.settings(panels[0]);
    return { panels: [{ preset: "auto", seed }], layers: withLayer(layers, "contours", true) };
  }
  const preset = engine.catalogue.presets.find(
    ({ name }) => isTarget(data) && name === `paper-${data.target}`,
  )?.name;
  const matched = panels.map((panel) => (preset && !isAuto(panel) ? { ...panel, preset } : panel));
  return { panels: inUnitsOf(data, matched), layers };
}
