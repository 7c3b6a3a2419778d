import { run } from "../lib/commands.js";
import { setUpRust } from "../setup/index.js";

/** Runs cargo with the toolchain that can build for wasm32. */
export default function (args: string[]): void {
  run("cargo", args, { env: setUpRust() });
}
