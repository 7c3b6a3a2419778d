import { type Environment, output, TaskError } from "../lib/commands.js";
import { WASM_TARGET } from "../setup/rust.js";

export interface Crate {
  name: string;
  version: string;
  license: string | null;
  manifest_path: string;
}

function cargo(env: Environment, args: string[]): string {
  const text = output("cargo", args, { env, stdio: ["ignore", "pipe", "inherit"] });
  if (text === undefined) throw new TaskError("Cargo could not fetch the crates.");
  return text;
}

/** The other crates whose code can end up in the wasm. Cargo downloads those that are missing. */
export function linkedCrates(env: Environment): Crate[] {
  const metadata = cargo(env, ["metadata", "--format-version=1", "--filter-platform", WASM_TARGET]);
  const edges = ["--edges=normal,no-proc-macro", "--prefix=none"];
  const linked = cargo(env, ["tree", "--package=newton-smith", "--target", WASM_TARGET, ...edges]);
  const titles = new Set(
    linked
      .split("\n")
      .slice(1)
      .map((line) => line.split(" ", 2).join(" ")),
  );
  const packages: Crate[] = JSON.parse(metadata).packages;
  return packages.filter(({ name, version }) => titles.has(`${name} v${version}`));
}
