import type { Ui } from "./ui.js";

/** The parts that plug into the playground, each by adding sections, painters or buttons. */
export const FEATURES: ((ui: Ui) => void)[] = [];
