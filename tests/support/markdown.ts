import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/paths.js";

export interface CodeBlock {
  /** The file and line, such as `README.md:12`. */
  place: string;
  language: string;
  code: string;
}

export function codeBlocks(path: string): CodeBlock[] {
  const text = readFileSync(join(root, path), "utf8");
  return [...text.matchAll(/^( *`{3,})(\w*).*\n([\s\S]*?)^\1/gm)].map((match) => ({
    place: `${path}:${text.slice(0, match.index).split("\n").length}`,
    language: match[2] ?? "",
    code: match[3] ?? "",
  }));
}
