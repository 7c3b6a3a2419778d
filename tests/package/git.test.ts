import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll } from "vitest";
import { targetDirectory } from "../../scripts/lib/paths.js";
import { scratchFolder, succeed } from "../support/commands.js";
import { copyCheckout } from "./checkout.js";
import { consumerTests, install } from "./consumer.js";

const folder = scratchFolder();
const project = join(folder, "project");

/** Installing from git builds everything. */
const BUILD_TIMEOUT_MS = 1_200_000;

beforeAll(async () => {
  const repository = join(folder, "repository");
  await copyCheckout(repository);
  const identity = "-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false";
  for (const command of ["init", "add --all", `${identity} commit --message=test`]) {
    await succeed("git", command.split(" "), { cwd: repository });
  }
  await install(project, ["--allow-git=root", `git+${pathToFileURL(repository)}`], {
    ...process.env,
    CARGO_TARGET_DIR: join(targetDirectory, "git-install"),
  });
}, BUILD_TIMEOUT_MS);

consumerTests(project);
