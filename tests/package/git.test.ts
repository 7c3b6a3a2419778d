import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll } from "vitest";
import { root, targetDirectory } from "../../scripts/lib/paths.js";
import { scratchFolder, succeed } from "../support/commands.js";
import { consumerTests, install } from "./consumer.js";

const folder = scratchFolder();
const project = join(folder, "project");

/** Installing from git builds everything. */
const BUILD_TIMEOUT_MS = 1_200_000;

beforeAll(async () => {
  // A repository of the files as they are now, committed or not.
  const repository = join(folder, "repository");
  const listing = await succeed("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: root });
  for (const path of listing.split("\0")) {
    if (path && existsSync(join(root, path))) cpSync(join(root, path), join(repository, path));
  }
  const identity = "-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false";
  for (const command of ["init", "add --all", `${identity} commit --message=test`]) {
    await succeed("git", command.split(" "), { cwd: repository });
  }
  await install(project, `git+${pathToFileURL(repository)}`, {
    ...process.env,
    CARGO_TARGET_DIR: join(targetDirectory, "git-install"),
  });
}, BUILD_TIMEOUT_MS);

consumerTests(project);
