import { parseArgs } from "node:util";
import { buildAll } from "../build/index.js";
import { choose, type Environment, packageBin, run, say, TaskError } from "../lib/commands.js";
import { wasmPackTest } from "../lib/wasm-pack.js";
import { setUpTests } from "../setup/index.js";

function vitest(env: Environment, project: string): void {
  run(process.execPath, [packageBin("vitest"), "run", "--project", project], { env });
}

const SUITES: Record<string, (env: Environment) => void> = {
  rust: (env) => run("cargo", ["test", "--workspace"], { env }),
  wasm: wasmPackTest,
  unit: (env) => vitest(env, "unit"),
  built: (env) => vitest(env, "built"),
};

/** Runs the suites named, or all. One that fails does not keep the others from running. */
export default async function (args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { firefox: { type: "boolean" }, webkit: { type: "boolean" } },
  });
  const suites = choose("suite", SUITES, positionals);
  const env = setUpTests(values);
  await buildAll(env);
  const failed: string[] = [];
  for (const [name, suite] of suites) {
    say(`Testing: ${name}`);
    try {
      suite(env);
    } catch (error) {
      if (!(error instanceof TaskError)) throw error;
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new TaskError(`Suites that failed: ${failed.join(", ")}`);
  say("All tests passed");
}
