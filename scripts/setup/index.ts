/** Installs what a task needs and is missing, and returns the environment to run it in. */
import { type Environment, say, TaskError, which } from "../lib/commands.js";
import { hasApt, installPackages } from "./apt.js";
import { findChromium, findFirefox } from "./browsers.js";
import { GECKODRIVER, WASM_PACK, wasmBindgen, withTool } from "./cargo-tools.js";
import { debianRust, hasDebianSysroot, missingRustPackages } from "./debian-rust.js";
import {
  addTargetWithRustup,
  cargoEnvironment,
  defaultRustBuildsWasm,
  oldestRust,
  WASM_TARGET,
} from "./rust.js";

/** `packages` are installed along with the compiler's, so that one system command does for all. */
export function setUpRust(packages: string[] = []): Environment {
  if (defaultRustBuildsWasm() || (!hasDebianSysroot() && addTargetWithRustup())) {
    installPackages(packages);
    return cargoEnvironment();
  }
  if (!hasApt()) {
    throw new TaskError(
      `Building needs Rust ${oldestRust()} or later with the wasm32 target. With rustup:\n\n` +
        `  rustup update && rustup target add ${WASM_TARGET}\n`,
    );
  }
  if (!hasDebianSysroot()) say("rustup cannot supply the wasm32 target: using Debian's Rust");
  const [compiler, linker] = missingRustPackages();
  installPackages([...compiler, ...packages], linker);
  return debianRust();
}

export function setUpBuild(packages: string[] = []): Environment {
  return withTool(setUpRust(packages), wasmBindgen());
}

/** Firefox is tested where it is installed; `firefox` installs it too. */
export function setUpTests({ firefox = false } = {}): Environment {
  const found = {
    chromium: findChromium(),
    "chromium-driver": which("chromedriver"),
    pandoc: which("pandoc"),
    "firefox-esr": !firefox || findFirefox(),
  };
  const missing = Object.entries(found).flatMap(([name, path]) => (path ? [] : [name]));
  if (missing.length > 0 && !hasApt()) {
    throw new TaskError(`The tests need these on the PATH: ${missing.join(", ")}`);
  }
  const env = withTool(setUpBuild(missing), WASM_PACK);
  return findFirefox() ? withTool(env, GECKODRIVER) : env;
}
