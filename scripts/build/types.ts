/** Writes dist/types: the declarations of what the package exports, and no others. */
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { output, packageBin, run, TaskError } from "../lib/commands.js";
import { dist, root } from "../lib/paths.js";

/** Relative to dist/types. */
function entries(): string[] {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.values<{ types?: string }>(manifest.exports).flatMap(({ types }) =>
    types ? [relative("dist/types", types)] : [],
  );
}

export function buildTypes(): void {
  const tsc = packageBin("typescript", "tsc");
  // tsc declares every module that the entries' code uses, and their types need few of those.
  const all = join(dist, "all-types");
  run(process.execPath, [tsc, "--project", "tsconfig.package.json", "--outDir", all]);
  const listing = [tsc, "--ignoreConfig", "--listFilesOnly", "--module", "nodenext"];
  const reached = output(process.execPath, [...listing, ...entries()], { cwd: all });
  if (reached === undefined) throw new TaskError("tsc could not list the package's types");
  for (const file of reached.split(/\r?\n/)) {
    const path = relative(all, file);
    if (!path.startsWith("..")) cpSync(file, join(dist, "types", path));
  }
  rmSync(all, { recursive: true });
}
