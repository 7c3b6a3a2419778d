import { readFileSync } from "node:fs";
import { Engine } from "../engine/engine.js";

/** The folder of the built command line. */
export const home = new URL(".", import.meta.url);

let module: WebAssembly.Module | undefined;

/** From a plain file, which starts faster than unpacking the copy that browsers get. */
export function engineModule(): WebAssembly.Module {
  module ??= new WebAssembly.Module(readFileSync(new URL("engine.wasm", home)));
  return module;
}

export function loadEngine(): Promise<Engine> {
  return Engine.fromModule(engineModule());
}
