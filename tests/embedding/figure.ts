/** The one figure that every host is given, and the fit that it must show. */
import { loadEngine } from "../../www/src/engine/index.js";

export const SCRIPT = '<script src="newton-smith.js"></script>';

export function figure(seed = 3): string {
  return `<newton-smith target="paw" n="100" preset="paper-paw" panels="wfr" settings="seed=${seed}"
    autoplay="false">A figure that needs JavaScript.</newton-smith>`;
}

const engine = await loadEngine();

export function fitOfFigure(seed = 3) {
  const run = engine.run({ target: "paw", n: 100 }, { preset: "paper-paw", seed });
  run.seek(20);
  const { mixture } = run.frame();
  run.free();
  return [mixture];
}
