import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = join(root, "dist");
export const source = (path: string): string => join(root, "www/src", path);
export const generated = join(root, "www/src/engine/generated");
export const targetDirectory = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
export const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");

function userCache(): string {
  if (process.env.XDG_CACHE_HOME) return process.env.XDG_CACHE_HOME;
  if (process.platform === "darwin") return join(homedir(), "Library/Caches");
  if (process.platform === "win32") {
    return process.env.LOCALAPPDATA ?? join(homedir(), "AppData/Local");
  }
  return join(homedir(), ".cache");
}

/** Built tools live here, outside the checkout, so that every clone shares them. */
export const cache = join(userCache(), "newton-smith");
