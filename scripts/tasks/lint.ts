import { buildWasm } from "../build/wasm.js";
import { packageBin, run, say } from "../lib/commands.js";
import { setUpBuild } from "../setup/index.js";
import { pythonTool } from "../setup/python.js";
import { WASM_TARGET } from "../setup/rust.js";

export default async function (): Promise<void> {
  const env = setUpBuild();
  const clippy = ["clippy", "--workspace", "--all-targets", "--all-features"];
  say("Checking the Rust");
  run("cargo", ["fmt", "--all", "--check"], { env });
  run("cargo", [...clippy, "--", "-D", "warnings"], { env });
  run("cargo", [...clippy, "--target", WASM_TARGET, "--", "-D", "warnings"], { env });
  run("cargo", ["doc", "--no-deps"], { env: { ...env, RUSTDOCFLAGS: "-D warnings" } });

  // The types of the bindings and the settings come out of the wasm.
  await buildWasm(env);
  say("Checking the TypeScript");
  run(process.execPath, [packageBin("@biomejs/biome", "biome"), "ci", "--error-on-warnings"]);
  run(process.execPath, [packageBin("typescript", "tsc")]);

  say("Checking the Python");
  const python = pythonTool("lint", ["ruff~=0.14"]);
  run(python, ["-m", "ruff", "check", "--no-cache"]);
  run(python, ["-m", "ruff", "format", "--check", "--no-cache"]);
}
