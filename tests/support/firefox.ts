/** Playwright cannot drive an ordinary Firefox, so the page itself posts what it found. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { FIREFOX_PREFERENCES, findFirefox } from "../../scripts/setup/browsers.js";
import type { Server } from "./server.js";

export const firefox = findFirefox();

/** A script that posts the value of an async expression, or its error, for `inFirefox`. */
export function reporting(server: Server, expression: string): string {
  return `<script>
    const post = (found) =>
      fetch("${server.origin}/report", { method: "POST", mode: "no-cors", body: JSON.stringify(found) });
    const fail = (error) => post({ error: String(error) });
    addEventListener("error", (event) => fail(event.message));
    addEventListener("unhandledrejection", (event) => fail(event.reason));
    addEventListener("load", async () => post({ value: await (${expression}) }));
  </script>`;
}

/** Opens `url` in a new headless Firefox, and returns what its `reporting` script posts. */
export async function inFirefox(server: Server, url: string): Promise<unknown> {
  const posted = new Promise<string>((resolve) => {
    server.routes.set("/report", async (request) => {
      resolve(await text(request));
      return { body: "" };
    });
  });
  const profile = mkdtempSync(join(tmpdir(), "newton-smith-firefox-"));
  const preferences = Object.entries(FIREFOX_PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(profile, "user.js"), preferences.join("\n"));
  const args = ["--headless", "--no-remote", "--profile", profile, url];
  const browser = spawn(firefox ?? "firefox", args, { stdio: "ignore" });
  const exited = once(browser, "exit");
  onTestFinished(async () => {
    browser.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  });
  const early = exited.then(() => '{ "error": "Firefox ended before the page reported" }');
  const { value, error } = JSON.parse(await Promise.race([posted, early]));
  if (error) throw new Error(error);
  return value;
}
