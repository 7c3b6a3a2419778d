import { relative } from "node:path";
import { buildAll } from "../build/index.js";
import { root } from "../lib/paths.js";
import { setUpBuild } from "../setup/index.js";

/**
 * npm's only hook for building a package that is installed from git. It also fires when the
 * checkout's own packages are installed, which should not cost a build.
 */
export default async function (): Promise<void> {
  const { npm_command: command = "", INIT_CWD: caller = root } = process.env;
  const isOwnInstall = ["install", "ci"].includes(command) && relative(caller, root) === "";
  if (!isOwnInstall) await buildAll(setUpBuild());
}
