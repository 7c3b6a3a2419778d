import { output, TaskError } from "../lib/commands.js";
import { installPackages, isDebian } from "./apt.js";

/** Makes sure that `Rscript` runs and has this package. */
export function needRPackage(name: string): void {
  if (output("Rscript", ["-e", `library(${name})`]) !== undefined) return;
  if (!isDebian())
    throw new TaskError(`R is needed, with Rscript on the PATH and ${name} installed.`);
  installPackages(["r-base-core", `r-cran-${name}`]);
}
