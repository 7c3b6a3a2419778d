import { type Environment, output, TaskError } from "../lib/commands.js";
import { WASM_TARGET } from "../setup/rust.js";

export interface Crate {
  id: string;
  name: string;
  version: string;
  license: string | null;
  manifest_path: string;
  targets: { kind: string[] }[];
}

interface Metadata {
  packages: Crate[];
  resolve: {
    nodes: { id: string; deps: { pkg: string; dep_kinds: { kind: string | null }[] }[] }[];
  };
}

/** The crates whose code can end up in the wasm. Cargo downloads those that are missing. */
export function linkedCrates(env: Environment): Crate[] {
  const args = ["metadata", "--format-version=1", "--filter-platform", WASM_TARGET];
  const json = output("cargo", args, { env, stdio: ["ignore", "pipe", "inherit"] });
  if (!json) throw new TaskError("Cargo could not fetch the crates.");
  const { packages, resolve }: Metadata = JSON.parse(json);
  const linked = new Set(packages.filter(({ name }) => name === "newton-smith"));
  for (const crate of linked) {
    for (const { pkg, dep_kinds } of resolve.nodes.find(({ id }) => id === crate.id)?.deps ?? []) {
      const dependency = packages.find(({ id }) => id === pkg);
      const isMacro = dependency?.targets.some(({ kind }) => kind.includes("proc-macro"));
      if (dependency && !isMacro && dep_kinds.some(({ kind }) => kind === null)) {
        linked.add(dependency);
      }
    }
  }
  return [...linked].slice(1);
}
