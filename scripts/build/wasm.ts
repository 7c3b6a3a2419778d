/** Compiles the crate and writes the modules through which TypeScript reaches it. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipAsync } from "@gfx/zopfli";
import { type Environment, output, packageBin, run, say, TaskError } from "../lib/commands.js";
import { cache, cargoHome, generated, root, targetDirectory } from "../lib/paths.js";
import { pathRemapping, WASM_TARGET } from "../setup/rust.js";
import { BINDINGS_TYPES, bindingsFactory, GENERATED_NOTE } from "./bindings.js";
import { linkedCrates } from "./crates.js";

export interface WasmOptions {
  /** Incremental, without link-time optimisation or wasm-opt, and with function names kept. */
  quick?: boolean;
  features?: string[];
  into?: string;
}

/**
 * Less inlining and unrolling make the wasm a quarter smaller at much the same speed, since the hot
 * loops are vectorised by hand. `opt-level=s` saves no more, and halves the speed.
 */
const CODE_SIZE_FLAGS = [
  "-Copt-level=2",
  "-Cno-vectorize-loops",
  "-Cllvm-args=-inline-threshold=60 -unroll-runtime=false -unroll-allow-partial=false -unroll-peel-max-count=0 -jump-threading-threshold=1 -unroll-threshold-default=40",
];

/** What rustc enables by default, and SIMD. Never relaxed SIMD, which Safari refuses. */
const WASM_OPT_FLAGS = [
  "-O3",
  // Like functions then lie side by side, where gzip finds what they share.
  "--reorder-functions-by-name",
  "--strip-debug",
  ..."simd bulk-memory multivalue mutable-globals nontrapping-float-to-int reference-types sign-ext"
    .split(" ")
    .map((feature) => `--enable-${feature}`),
];

function compile(env: Environment, profile: string, features: string[]): string {
  // Fetched first, since the remapping names the folders that the crates are unpacked in.
  linkedCrates(env);
  const flags = pathRemapping(output("rustc", ["--print", "sysroot"], { env }) ?? "/");
  // Cargo keeps one library for a profile, and would rebuild it each time the features changed.
  const directory = join(targetDirectory, ...features.map((feature) => `with-${feature}`));
  const args = [
    // Cargo skips link-time optimisation for a library that is also built as an rlib.
    ...[
      "rustc",
      "--lib",
      "--crate-type=cdylib",
      "--package=newton-smith",
      `--target=${WASM_TARGET}`,
    ],
    ...[`--profile=${profile}`, `--target-dir=${directory}`, `--features=${features}`],
    ...["--config", `target.${WASM_TARGET}.rustflags=${JSON.stringify(flags)}`],
  ];
  run("cargo", [...args, "--", ...CODE_SIZE_FLAGS], { env });
  return join(directory, WASM_TARGET, profile, "newton_smith.wasm");
}

function refuseMachinePaths(wasm: Buffer): void {
  const path = [root, cargoHome, cache, "/usr/lib/", "/usr/src/"].find((p) => wasm.includes(p));
  if (path) throw new TaskError(`The wasm holds a path of this machine: ${path}`);
}

/** Settings are declared once, in Rust, which also writes their TypeScript types. */
async function settingsTypes(directory: string, wasm: Buffer<ArrayBuffer>): Promise<string> {
  const { createBindings } = await import(pathToFileURL(join(directory, "bindings.js")).href);
  const bindings = await createBindings(await WebAssembly.compile(wasm));
  return GENERATED_NOTE + (bindings.typeDeclarations?.() ?? "export {};\n");
}

export async function buildWasm(
  env: Environment,
  { quick = false, features = [], into = generated }: WasmOptions = {},
): Promise<void> {
  say("Compiling the engine to wasm");
  const compiled = compile(env, quick ? "quick" : "release", features);

  const hash = createHash("sha256");
  for (const input of [compiled, "scripts/build/wasm.ts", "scripts/build/bindings.ts"]) {
    hash.update(readFileSync(input === compiled ? input : join(root, input)));
  }
  const digest = hash.digest("hex");
  const stamp = join(into, "inputs.sha256");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  const scratch = join(targetDirectory, "bindgen");
  const strip = quick ? [] : ["--remove-producers-section"];
  const names = [`--out-dir=${scratch}`, "--out-name=engine"];
  run("wasm-bindgen", [compiled, "--target=bundler", ...names, ...strip], { env });
  const bound = join(scratch, "engine_bg.wasm");
  if (!quick) {
    say("Optimising the wasm");
    const wasmOpt = packageBin("binaryen", "wasm-opt");
    run(process.execPath, [wasmOpt, ...WASM_OPT_FLAGS, bound, "-o", bound]);
  }
  const wasm = readFileSync(bound);
  refuseMachinePaths(wasm);

  mkdirSync(into, { recursive: true });
  const read = (name: string): string => readFileSync(join(scratch, name), "utf8");
  const write = (name: string, data: string | Buffer): void =>
    writeFileSync(join(into, name), data);
  // Zopfli writes plain gzip, a twentieth smaller than zlib's. More iterations gain nothing.
  const packed = Buffer.from(await gzipAsync(wasm, { numiterations: 1 })).toString("base64");
  write("inputs.sha256", "");
  write("engine.wasm", wasm);
  write("packed.js", `${GENERATED_NOTE}export default "${packed}";\n`);
  write("packed.d.ts", `${GENERATED_NOTE}declare const packed: string;\nexport default packed;\n`);
  write("raw.d.ts", read("engine.d.ts"));
  write("bindings.js", bindingsFactory(read("engine_bg.js"), "./engine_bg.js"));
  write("bindings.d.ts", BINDINGS_TYPES);
  write("settings.ts", await settingsTypes(into, wasm));
  write("inputs.sha256", digest);
}
