/** Where the browsers are. Nothing here downloads one. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { which } from "../lib/commands.js";

/** Keeps Chromium from calling its maker's servers, which stalls it on a closed network. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function installed(onMac: string, onWindows: string): string | undefined {
  const places = [join("/Applications", onMac), join(process.env.PROGRAMFILES ?? "/", onWindows)];
  return places.find((path) => existsSync(path));
}

export function findChromium(): string | undefined {
  return (
    process.env.CHROMIUM_PATH ??
    which("chromium", "chromium-browser", "google-chrome", "chrome") ??
    installed(
      "Google Chrome.app/Contents/MacOS/Google Chrome",
      "Google/Chrome/Application/chrome.exe",
    )
  );
}

export function findFirefox(): string | undefined {
  return (
    process.env.FIREFOX_PATH ??
    which("firefox", "firefox-esr") ??
    installed("Firefox.app/Contents/MacOS/firefox", "Mozilla Firefox/firefox.exe")
  );
}
