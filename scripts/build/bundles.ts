/** Writes dist/: the embed, the hosted pages, the package's entries and the command line. */
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { gzipSync } from "node:zlib";
import { build, type Plugin } from "vite";
import { say } from "../lib/commands.js";
import { dist, generated, root } from "../lib/paths.js";
import type { Crate } from "./crates.js";
import { Notices } from "./notices.js";
import {
  BROWSERS,
  CHECKS,
  classicScript,
  EMBED_FUNCTION,
  embedSource,
  SHARED_CONFIG,
  uplotLocale,
  workerSource,
} from "./plugins.js";

const source = (path: string): string => join(root, "www/src", path);

/** Makes a script mean the same under any page encoding, and inside a <script> element. */
function forAnyHost(script: string): string {
  const unicodeEscape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const escaped = script.replace(/[\x7f-\uffff]|<(?=!--|\/script)/gi, unicodeEscape);
  // Parsed, since an escape is right only in a string, a name, a comment or a pattern's text.
  new Script(escaped);
  return escaped;
}

async function buildEmbed(notices: Notices, plugins: Plugin[]): Promise<void> {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const code = await classicScript(source("element.ts"), [
    ...plugins,
    workerSource("script"),
    embedSource("script"),
  ]);
  const onFailure = await classicScript(source("element/load-failure.ts"), []);
  const guarded = `try{${code}}catch(loadError){${onFailure}throw loadError}`;
  const script = forAnyHost(
    `(function ${EMBED_FUNCTION}(){\n${notices.banner(version)}\n${guarded}})();\n`,
  );
  writeFileSync(join(dist, "newton-smith.js"), script);
  say(`dist/newton-smith.js is ${Math.round(gzipSync(script).length / 1000)} kB gzipped`);
}

async function buildSite(plugins: Plugin[]): Promise<void> {
  const site = join(dist, "site");
  for (const file of ["index.html", "site.css", "guide"]) {
    cpSync(join(root, "www", file), join(site, file), { recursive: true });
  }
  cpSync(join(dist, "newton-smith.js"), join(site, "newton-smith.js"));
  const scripts = { "site.js": "site/main.ts", "guide/guide.js": "guide/main.ts" };
  for (const [file, entry] of Object.entries(scripts)) {
    writeFileSync(join(site, file), forAnyHost(await classicScript(source(entry), plugins)));
  }
}

async function buildModules(plugins: Plugin[]): Promise<void> {
  const entry = { engine: source("engine/index.ts"), element: source("element.ts") };
  await build({
    ...SHARED_CONFIG,
    plugins: [...plugins, workerSource("module"), embedSource("module")],
    build: {
      outDir: join(dist, "lib"),
      target: BROWSERS,
      minify: false,
      cssMinify: true,
      rolldownOptions: { checks: CHECKS },
      lib: { entry, formats: ["es"] },
    },
  });
}

async function buildCommandLine(plugins: Plugin[]): Promise<void> {
  const outDir = join(dist, "cli");
  const input = { main: source("cli/main.ts"), worker: source("cli/worker.ts") };
  await build({
    ...SHARED_CONFIG,
    plugins,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir,
      target: "node20",
      rolldownOptions: { checks: CHECKS, input, output: { chunkFileNames: "[name]-[hash].js" } },
    },
  });
  cpSync(join(generated, "engine.wasm"), join(outDir, "engine.wasm"));
  chmodSync(join(outDir, "main.js"), 0o755);
}

export async function buildBundles(crates: Crate[]): Promise<void> {
  say("Bundling");
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  const notices = new Notices(crates);
  const plugins = [notices.plugin(), uplotLocale()];
  await buildEmbed(notices, plugins);
  await buildSite(plugins);
  await buildModules(plugins);
  await buildCommandLine(plugins);
  writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), notices.full());
}
