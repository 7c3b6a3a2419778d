/**
 * The element as classic scripts. It is one function of the packed wasm: the embed calls it with
 * that, the hosted pages with a promise of it, and a worker with nothing.
 */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import type { Plugin } from "vite";
import { generated, root, source } from "../lib/paths.js";
import type { Notices } from "./notices.js";
import {
  classicScript,
  EMBED_ARGUMENT,
  EMBED_FUNCTION,
  embedSource,
  packedArgument,
  workerSource,
} from "./plugins.js";

export interface ElementScripts {
  /** All in one. */
  embed: string;
  /** The same in two, so that the first can run and start a worker while the second arrives. */
  parts: { "element.js": string; "engine.js": string };
}

/** Makes a script mean the same under any page encoding, and inside a <script> element. */
export function forAnyHost(script: string): string {
  const unicodeEscape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const escaped = script.replace(/[\x7f-\uffff]|<(?=!--|\/script)/gi, unicodeEscape);
  // Parsed, since an escape is right only in a string, a name, a comment or a pattern's text.
  new Script(escaped);
  return escaped;
}

async function elementFunction(notices: Notices, plugins: Plugin[]): Promise<string> {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const code = await classicScript(source("element.ts"), [
    ...plugins,
    packedArgument(),
    workerSource("script"),
    embedSource("script"),
  ]);
  const onFailure = await classicScript(source("element/load-failure.ts"), []);
  const guarded = `try{${code}}catch(loadError){${onFailure}throw loadError}`;
  return forAnyHost(
    `(function ${EMBED_FUNCTION}(${EMBED_ARGUMENT}){\n${notices.banner(version)}\n${guarded}})`,
  );
}

export async function elementScripts(notices: Notices, plugins: Plugin[]): Promise<ElementScripts> {
  const element = await elementFunction(notices, plugins);
  const { default: packed } = await import(pathToFileURL(join(generated, "packed.js")).href);
  // Named by the wasm, since a cache may hold one of the two scripts from an earlier build.
  const event = `newton-smith-${createHash("sha256").update(packed).digest("hex").slice(0, 8)}`;
  const fault = "engine.js could not be fetched, was blocked, or is of another version.";
  const arrival = `new Promise((resolve, reject) => {
  addEventListener("${event}", ({ detail }) => resolve(detail));
  addEventListener("DOMContentLoaded", () => reject(new Error("${fault}")));
})`;
  return {
    embed: `${element}("${packed}");\n`,
    parts: {
      // The comment has V8 compile every function as the script arrives, off the main thread.
      "element.js": `//# allFunctionsCalledOnLoad\n${element}(${arrival});\n`,
      // A script and no .wasm, which could not be fetched from `file:` or in a sandboxed frame.
      "engine.js": `dispatchEvent(new CustomEvent("${event}", { detail: "${packed}" }));\n`,
    },
  };
}
