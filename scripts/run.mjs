// Runs one task of scripts/tasks. It has no dependencies, since it installs them on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

/**
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}

/** @returns {boolean} */
function packagesAreInstalled() {
  const installed = lockedPackages("node_modules/.package-lock.json");
  return Object.entries(lockedPackages("package-lock.json")).every(
    ([path, { version, optional }]) =>
      path === "" || optional || installed[path]?.version === version,
  );
}

if (!packagesAreInstalled()) {
  console.error("» Installing the npm packages");
  // Through the shell, since npm is a batch file on Windows. `npm install -g` hands its flag down.
  const { status } = spawnSync(
    "npm ci --global=false --location=project --include=dev --ignore-scripts --fetch-timeout=60000 --fetch-retries=1",
    { cwd: fileURLToPath(root), shell: true, stdio: ["ignore", 2, 2] },
  );
  if (status !== 0) process.exit(status ?? 1);
}

const [task, ...args] = process.argv.slice(2);
const { register } = await import("tsx/esm/api");
register();
try {
  const { default: run } = await import(new URL(`scripts/tasks/${task}.ts`, root).href);
  await run(args);
} catch (error) {
  if (!(error instanceof Error)) throw error;
  const isBadFlag = "code" in error && String(error.code).startsWith("ERR_PARSE_ARGS");
  if (error.name !== "TaskError" && !isBadFlag) throw error;
  console.error(`\n${error.message}`);
  process.exitCode = 1;
}
