import { posix } from "node:path";
import { faults, type Import, type Layers } from "./graph.js";
import type { Sources } from "./sources.js";

/** Imports of types count, and so do re-exports and `import()`. */
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*"(\.[^"?]*)\.[jt]s(?:\?[^"]*)?"/g;

function importsOf(path: string, text: string): Import[] {
  return [...text.matchAll(RELATIVE_IMPORT)].map(([, target]) => ({
    from: path,
    to: posix.join(posix.dirname(path), `${target}.ts`),
  }));
}

export function typescriptFaults(sources: Sources, layers: Layers): string[] {
  const imports = Object.entries(sources)
    .filter(([path]) => !path.endsWith(".test.ts"))
    .flatMap(([path, text]) => importsOf(path, text));
  return faults(imports, layers);
}
