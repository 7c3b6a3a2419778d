import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, say, TaskError, which } from "../lib/commands.js";
import { cache } from "../lib/paths.js";

/** The interpreter of a virtual environment, in the user's cache, that holds `packages`. */
export function pythonTool(name: string, packages: string[]): string {
  const home = join(cache, `python-${name}`);
  const python = join(home, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const record = join(home, "packages.txt");
  const wanted = packages.join("\n");
  if (existsSync(python) && existsSync(record) && readFileSync(record, "utf8") === wanted) {
    return python;
  }
  const system = which("python3", "python");
  if (!system) throw new TaskError(`Python 3 is needed for ${packages.join(", ")}.`);
  say(`Installing from PyPI: ${packages.join(", ")}`);
  run(system, ["-m", "venv", "--clear", home]);
  run(python, ["-m", "pip", "install", "--quiet", "--timeout=30", "--retries=2", ...packages]);
  writeFileSync(record, wanted);
  return python;
}
