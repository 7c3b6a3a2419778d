/**
 * The route to wasm32 where rustup cannot add the target: Debian's compiler, with a standard
 * library built from Debian's sources into a sysroot in the user's cache.
 */
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { type Environment, run, say, TaskError, withPath } from "../lib/commands.js";
import { cache } from "../lib/paths.js";
import { cargoEnvironment, oldestRust, pathRemapping, usableVersion, WASM_TARGET } from "./rust.js";

const RUSTC = "/usr/bin/rustc";
const PROGRAMS = "cargo cargo-clippy cargo-fmt clippy-driver rustc rustdoc rustfmt".split(" ");

/** The packages still to install, in two groups: the linker's name follows the compiler's LLVM. */
export function missingRustPackages(): [string[], string[]] {
  const files = {
    "cargo-web": "/usr/bin/cargo",
    "rust-web-src": "/usr/lib/rustlib/src/rust/library",
    "rust-web-clippy": "/usr/bin/cargo-clippy",
    "rustfmt-web": "/usr/bin/rustfmt",
  };
  const compiler = usableVersion(RUSTC) !== undefined;
  const missing = Object.entries(files).filter(([, file]) => !compiler || !existsSync(file));
  const linker = `lld-$(${RUSTC} -vV | sed -n "s/^LLVM version: \\([0-9]*\\).*/\\1/p")`;
  return [
    [...(compiler ? [] : ["rustc-web"]), ...missing.map(([name]) => name)],
    compiler && existsSync("/usr/bin/rust-lld") ? [] : [linker],
  ];
}

/** Keyed by version, since Debian updates the compiler and its libraries must match it. */
function sysrootPath(): string | undefined {
  const version = usableVersion(RUSTC);
  return version && join(cache, `rust-${version}`);
}

export function hasDebianSysroot(): boolean {
  const sysroot = sysrootPath();
  return sysroot !== undefined && existsSync(sysroot);
}

function buildSysroot(sysroot: string): void {
  say("Building Rust's standard library for wasm32 (once; about a minute)");
  mkdirSync(cache, { recursive: true });
  const scratch = mkdtempSync(`${sysroot}-`);
  try {
    const staged = join(scratch, "sysroot");
    const libraries = join(staged, "lib/rustlib", WASM_TARGET, "lib");
    mkdirSync(libraries, { recursive: true });
    mkdirSync(join(staged, "bin"));
    for (const name of PROGRAMS) symlinkSync(`/usr/bin/${name}`, join(staged, "bin", name));

    const manifest = '[package]\nname = "empty"\nedition = "2024"\n[lib]\npath = "lib.rs"\n';
    writeFileSync(join(scratch, "Cargo.toml"), `${manifest}[workspace]\n`);
    writeFileSync(join(scratch, "lib.rs"), "");
    const flags = ["-Zforce-unstable-if-unmarked", "-Cembed-bitcode=yes", ...pathRemapping("/usr")];
    run(
      "cargo",
      ["build", "--release", "-Zbuild-std=std,panic_abort,test", "--target", WASM_TARGET],
      {
        cwd: scratch,
        env: {
          ...withPath(cargoEnvironment(), join(staged, "bin")),
          CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
          CARGO_TARGET_DIR: join(scratch, "target"),
          RUSTC_BOOTSTRAP: "1",
        },
      },
    );

    const built = join(scratch, "target", WASM_TARGET, "release/deps");
    for (const name of readdirSync(built)) {
      if (/\.(rlib|rmeta)$/.test(name) && !name.startsWith("libempty-")) {
        copyFileSync(join(built, name), join(libraries, name));
      }
    }
    // Moved in whole, so that an interrupted build is never taken for a finished one.
    if (!existsSync(sysroot)) renameSync(staged, sysroot);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The environment in which `cargo` is Debian's, and builds for wasm32 as for any target. */
export function debianRust(): Environment {
  const sysroot = sysrootPath();
  if (!sysroot) throw new TaskError(`Debian's Rust is older than ${oldestRust()}: use rustup's.`);
  if (!existsSync(sysroot)) buildSysroot(sysroot);
  return {
    ...withPath(cargoEnvironment(), join(sysroot, "bin")),
    // Cargo adds these to the flags of .cargo/config.toml.
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: `--sysroot=${sysroot}`,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTDOCFLAGS: `--sysroot=${sysroot}`,
  };
}
