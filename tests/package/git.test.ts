import { cpSync, existsSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll } from "vitest";
import { targetDirectory } from "../../scripts/lib/paths.js";
import { WASM_TARGET } from "../../scripts/setup/rust.js";
import { scratchFolder, succeed } from "../support/commands.js";
import { copyCheckout } from "./checkout.js";
import { consumerTests, install } from "./consumer.js";

const folder = scratchFolder();
const project = join(folder, "project");

/** Installing from git builds everything. */
const BUILD_TIMEOUT_MS = 1_200_000;

/**
 * A target directory with the libraries that the checkout's build compiled. The crate itself is left
 * out, for the install to compile from its own clone.
 */
function targetWithLibraries(): string {
  const target = join(folder, "target");
  for (const part of ["release", join(WASM_TARGET, "release")]) {
    const built = join(targetDirectory, part);
    if (!existsSync(built)) continue;
    cpSync(built, join(target, part), {
      recursive: true,
      preserveTimestamps: true,
      filter: (path) => !/newton.smith/.test(basename(path)),
    });
  }
  return target;
}

beforeAll(async () => {
  const repository = join(folder, "repository");
  await copyCheckout(repository);
  const identity = "-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false";
  for (const command of ["init", "add --all", `${identity} commit --message=test`]) {
    await succeed("git", command.split(" "), { cwd: repository });
  }
  await install(project, ["--allow-git=root", `git+${pathToFileURL(repository)}`], {
    ...process.env,
    CARGO_TARGET_DIR: targetWithLibraries(),
  });
}, BUILD_TIMEOUT_MS);

consumerTests(project);
