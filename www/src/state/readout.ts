/** What stands at the head of a panel, on screen and in figures. */
import type { Scores } from "../engine/types.js";
import { isTarget, type Readout, type Scene } from "./scene.js";
import type { State } from "./state.js";

type Shown = Pick<State, "scene" | "runs" | "pictures" | "scores">;

/** One fit of a file goes by the file's name. Several go by what sets them apart. */
export function dataName({ data, panels }: Scene): string | null {
  return (panels.length === 1 && !isTarget(data) && data.origin === "file" && data.name) || null;
}

/** Exact at rest; in passing, those of the last checkpoint. */
export function scoresOnShow({ pictures, scores }: Shown, panel: number): Scores | undefined {
  const picture = pictures[panel];
  return (
    picture && (picture.scores ?? scores[panel]?.findLast(({ step }) => step <= picture.frame.step))
  );
}

export interface Measure {
  name: string;
  help: string;
  applies(state: Shown, panel: number): boolean;
  value(state: Shown, panel: number): number | null | undefined;
}

const hasTruth = ({ runs }: Shown, panel: number): boolean => Boolean(runs[panel]?.truth);

/** A panel shows the first that applies, unless the scene names another that does. */
const MEASURES: Record<Exclude<Readout, "none">, Measure> = {
  kl: {
    name: "KL",
    help: "Kullback–Leibler divergence from the target to the fit. Lower is better.",
    applies: hasTruth,
    value: (state, panel) => scoresOnShow(state, panel)?.kl,
  },
  w2: {
    name: "W₂",
    help: "Wasserstein distance from the atoms to the target. Lower is better.",
    applies: hasTruth,
    value: (state, panel) => scoresOnShow(state, panel)?.w2,
  },
  "log-score": {
    name: "Log score",
    help: "The mean log density of each point before it was learned from. Higher is better.",
    applies: () => true,
    value: ({ pictures }, panel) => pictures[panel]?.frame.logScore,
  },
};

/** Undefined where the panel shows no number. */
export function readoutOf(state: Shown, panel: number): Measure | undefined {
  const { readout } = state.scene;
  if (readout === "none" || !state.pictures[panel]) return undefined;
  const chosen = readout ? [MEASURES[readout]] : [];
  return [...chosen, ...Object.values(MEASURES)].find((measure) => measure.applies(state, panel));
}
