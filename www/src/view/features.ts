import type { Ui } from "./controls/ui.js";
import { installData } from "./data/install-data.js";
import { installEmbed } from "./embed/install-embed.js";
import { installExport } from "./export/install-export.js";
import { installFit } from "./fit/install-fit.js";
import { installGroups } from "./groups/install-groups.js";
import { installLessons } from "./lessons/install-lessons.js";
import { installMeasures } from "./measures/install-measures.js";
import { installPlacing } from "./placing/install-placing.js";
import { installSettings } from "./settings/install-settings.js";
import { installShare } from "./share/install-share.js";
import { installStep } from "./step/install-step.js";
import { installStudies } from "./studies/install-studies.js";
import { installUncertainty } from "./uncertainty/install-uncertainty.js";

/** The parts that plug into the playground, each by adding sections, painters or buttons. */
export const FEATURES: ((ui: Ui) => void)[] = [
  installMeasures,
  installFit,
  installGroups,
  installSettings,
  installShare,
  installUncertainty,
  installStep,
  installLessons,
  installStudies,
  installPlacing,
  installData,
  installExport,
  installEmbed,
];
