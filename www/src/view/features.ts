import { installData } from "./data/install.js";
import { installEmbed } from "./embed/install.js";
import { installExport } from "./export/install.js";
import { installLessons } from "./lessons/index.js";
import { installFit } from "./sections/fit.js";
import { installMeasures } from "./sections/measures.js";
import { installSettings } from "./sections/settings.js";
import { installShare } from "./sections/share.js";
import { installStep } from "./step/index.js";
import { installStudies } from "./studies/index.js";
import type { Ui } from "./ui.js";
import { installUncertainty } from "./uncertainty/index.js";

/** The parts that plug into the playground, each by adding sections, painters or buttons. */
export const FEATURES: ((ui: Ui) => void)[] = [
  installMeasures,
  installFit,
  installSettings,
  installShare,
  installUncertainty,
  installStep,
  installLessons,
  installStudies,
  installData,
  installExport,
  installEmbed,
];
