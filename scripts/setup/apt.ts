import { existsSync, readFileSync } from "node:fs";
import { run, say, TaskError } from "../lib/commands.js";

const OS_RELEASE = "/etc/os-release";

/**
 * Having apt is not enough: Ubuntu has no `rustc-web`, and its browsers are snaps with other names.
 */
export function isDebian(): boolean {
  return existsSync(OS_RELEASE) && /^ID=["']?debian["']?$/m.test(readFileSync(OS_RELEASE, "utf8"));
}

/**
 * Installs Debian packages in order, a group at a time: the shell expands a later group's names
 * once the earlier ones are there. Without root it stops, with the one command to run.
 */
export function installPackages(...groups: string[][]): void {
  // A new machine is often busy with its own updates, which hold the lock.
  const apt =
    "apt-get -o Acquire::http::Timeout=30 -o Acquire::Retries=1 -o DPkg::Lock::Timeout=300";
  const installs = groups
    .filter((group) => group.length > 0)
    .map((group) => `${apt} install -y --no-install-recommends ${group.join(" ")}`);
  if (installs.length === 0) return;
  const line = [`${apt} update`, ...installs].join(" && ");
  if (process.getuid?.() !== 0) {
    throw new TaskError(
      `System packages are missing. Run this, then try again:\n\n  sudo sh -c '${line}'\n`,
    );
  }
  say("Installing system packages");
  run("sh", ["-c", line], { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}
