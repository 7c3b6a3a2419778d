import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type InlineConfig, type Plugin, type Rolldown } from "vite";
import { dist, root } from "../lib/paths.js";

/** The first browsers with both wasm SIMD and DecompressionStream. */
export const BROWSERS = ["chrome91", "edge91", "firefox113", "safari16.4"];

export const SHARED_CONFIG = {
  root,
  configFile: false,
  publicDir: false,
  logLevel: "warn",
} satisfies InlineConfig;

/** The name of the function that dist/newton-smith.js consists of. */
export const EMBED_FUNCTION = "newtonSmithEmbed";

/** Bundles a module, for its side effects alone, as one classic script that sets no global. */
export async function classicScript(path: string, plugins: Plugin[]): Promise<string> {
  const input = "\0classic-entry";
  const entry: Plugin = {
    name: "classic-entry",
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? `import ${JSON.stringify(path)};` : null),
  };
  const { output } = (await build({
    ...SHARED_CONFIG,
    plugins: [entry, ...plugins],
    build: {
      write: false,
      target: BROWSERS,
      modulePreload: false,
      chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
      rolldownOptions: { input, output: { format: "iife", strict: true } },
    },
  })) as Rolldown.RolldownOutput;
  if (output.length > 1) {
    throw new Error(`${path} needs other files: ${output.slice(1).map((file) => file.fileName)}`);
  }
  return output[0].code;
}

/** `import source from "./main.ts?worker-source"` gives that module as a classic script's text. */
export function workerSource(plugins: Plugin[] = []): Plugin {
  const query = "?worker-source";
  const prefix = "\0worker-source:";
  const scripts = new Map<string, string>();
  return {
    name: "worker-source",
    enforce: "pre",
    async resolveId(id, importer) {
      if (!id.endsWith(query)) return null;
      const resolved = await this.resolve(id.slice(0, -query.length), importer);
      return resolved && prefix + resolved.id;
    },
    async load(id) {
      if (!id.startsWith(prefix)) return null;
      const script = scripts.get(id) ?? (await classicScript(id.slice(prefix.length), plugins));
      scripts.set(id, script);
      return `export default ${JSON.stringify(script)};`;
    },
  };
}

/**
 * `virtual:embed-source` gives the text of dist/newton-smith.js. That script reads its own text,
 * since a page opened from a file cannot fetch it; a module loads it as a chunk, when asked.
 */
export function embedSource(inside: "script" | "module"): Plugin {
  const modules: Record<string, () => string> = {
    "virtual:embed-source": () =>
      inside === "script"
        ? `export const embedSource = async () => "(" + ${EMBED_FUNCTION} + ")();\\n";`
        : 'export const embedSource = async () => (await import("virtual:embed-text")).default;',
    "virtual:embed-text": () =>
      `export default ${JSON.stringify(readFileSync(join(dist, "newton-smith.js"), "utf8"))};`,
  };
  return {
    name: "embed-source",
    resolveId: (id) => (Object.hasOwn(modules, id) ? `\0${id}` : null),
    load: (id) => (id.startsWith("\0") ? modules[id.slice(1)]?.() : null),
  };
}
