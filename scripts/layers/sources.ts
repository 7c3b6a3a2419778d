import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";

/** The text of each file, by its path within a folder. */
export type Sources = Record<string, string>;

export function readSources(folder: string, extension: string): Sources {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return Object.fromEntries(
    paths
      .filter((path) => path.endsWith(extension))
      .map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path), "utf8")]),
  );
}
