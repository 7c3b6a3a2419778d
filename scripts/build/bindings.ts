/**
 * wasm-bindgen's glue keeps its instance in module variables, so a page could have only one, and
 * could not replace it after a panic. Wrapped in a function, each call gets variables of its own.
 */
import { TaskError } from "../lib/commands.js";

export const GENERATED_NOTE = "// Written by `npm run build:wasm`. Do not edit.\n";

/** `glue` is the `bundler` target's inner module, which the wasm imports as `importName`. */
export function bindingsFactory(glue: string, importName: string): string {
  const names: string[] = [];
  const body = glue.replace(/^export ((?:class|function|const) (\w+))/gm, (_, rest, name) => {
    names.push(name);
    return rest;
  });
  const stray = /^(?:import|export) .*|.*(?:import\.meta|new Function\(|\beval\().*/m.exec(body);
  if (stray) throw new TaskError(`wasm-bindgen's glue cannot be wrapped, because of: ${stray[0]}`);
  const internal = names.filter((name) => name.startsWith("__wb"));
  const exported = names.filter((name) => !internal.includes(name));
  return `${GENERATED_NOTE}export async function createBindings(module) {
${body}
const imports = { ${JSON.stringify(importName)}: { ${internal.join(", ")} } };
__wbg_set_wasm((await WebAssembly.instantiate(module, imports)).exports);
wasm.__wbindgen_start();
return { memory: wasm.memory, ${exported.join(", ")} };
}
`;
}

export const BINDINGS_TYPES = `${GENERATED_NOTE}export type * from "./raw.js";
export type Bindings = typeof import("./raw.js") & { readonly memory: WebAssembly.Memory };
/** A new instance of the wasm, which shares nothing with any other. */
export function createBindings(module: WebAssembly.Module): Promise<Bindings>;
`;
