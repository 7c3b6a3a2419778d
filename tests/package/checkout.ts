import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/paths.js";
import { succeed } from "../support/commands.js";

/** Copies the project's files as they are now, committed or not, and nothing that is built. */
export async function copyCheckout(into: string): Promise<void> {
  const listing = await succeed("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: root });
  for (const path of listing.split("\0")) {
    if (path && existsSync(join(root, path))) cpSync(join(root, path), join(into, path));
  }
}

/** Runs `npm install` as from a user's shell, not from inside `npm test`. */
export async function npmInstall(cwd: string, args: string[], env = process.env): Promise<void> {
  const own = Object.entries(env).filter(
    ([name]) => !/^npm_(?!config_(registry|cache)$)/.test(name),
  );
  const flags = ["--prefer-offline", "--no-audit", "--no-fund"];
  await succeed("npm", ["install", ...flags, ...args], { cwd, env: Object.fromEntries(own) });
}
