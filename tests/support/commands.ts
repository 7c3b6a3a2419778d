import { type ExecFileOptions, execFile, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { afterAll, expect, onTestFinished } from "vitest";
import { dist } from "../../scripts/lib/paths.js";

export const CLI = join(dist, "cli/main.js");

/** A folder outside the checkout, removed when the test file ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "newton-smith-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

type Options = ExecFileOptions & { input?: string };

/** Runs a program to its end, whatever its exit code. */
export function execute(program: string, args: string[], { input = "", ...options }: Options = {}) {
  // npm and npx are batch files on Windows.
  const shell = process.platform === "win32" && /^np[mx]$/.test(program);
  return new Promise<{ code: number | string; out: string; err: string }>((resolve) => {
    const child = execFile(
      program,
      args,
      { maxBuffer: 2 ** 28, shell, ...options },
      (error, out, err) =>
        resolve({ code: error ? (error.code ?? "killed") : 0, out: String(out), err: String(err) }),
    );
    // The program may end before it has read its input.
    child.stdin?.on("error", () => {}).end(input);
  });
}

/** What a program prints. The test fails unless it exits 0. */
export async function succeed(program: string, args: string[], options?: Options): Promise<string> {
  const { code, out, err } = await execute(program, args, options);
  expect(code, `${program} ${args.join(" ")}\n${out.slice(-4000)}\n${err.slice(-4000)}`).toBe(0);
  return out;
}

/** The JSON that the built command line prints. */
export async function cliResult(args: string[], options?: Options) {
  return JSON.parse(await succeed(process.execPath, [CLI, ...args], options));
}

/** Starts the product's `serve`. */
export function launchServe(bin = CLI, args = ["--port", "0"]) {
  const child = spawn(process.execPath, [bin, "serve", ...args], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  return { address: firstLine(child.stdout, "serve"), stop: () => void child.kill() };
}

/** Starts `serve` for the length of the test, and returns its address. */
export function startServing(bin: string, args?: string[]): Promise<string> {
  const { address, stop } = launchServe(bin, args);
  onTestFinished(stop);
  return address;
}

export async function firstLine(output: Readable, program: string): Promise<string> {
  for await (const line of createInterface(output)) return line;
  throw new Error(`${program} ended without printing anything`);
}
