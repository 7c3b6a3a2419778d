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

/** The same for Firefox, and no first-run pages. */
export const FIREFOX_PREFERENCES = {
  "app.normandy.enabled": false,
  "app.update.auto": false,
  "browser.aboutwelcome.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.shell.checkDefaultBrowser": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "termsofuse.bypassNotification": true,
};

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

/**
 * Chromium without its window's toolbars, which the whole browser builds for every fresh profile,
 * headless or not, at more cost than the page itself. A browser that the user names comes first.
 */
export function findHeadlessShell(): string | undefined {
  return process.env.CHROMIUM_PATH ?? which("chromium-headless-shell", "chrome-headless-shell");
}

export function findFirefox(): string | undefined {
  return (
    process.env.FIREFOX_PATH ??
    which("firefox", "firefox-esr") ??
    installed("Firefox.app/Contents/MacOS/firefox", "Mozilla Firefox/firefox.exe")
  );
}

/** WebKitGTK's driver, which knows where its browser is. It needs a display even in tests. */
export function findWebKit(): string | undefined {
  return which("Xvfb") && which("WebKitWebDriver");
}

/** Whether `localedef` can make a locale for WebKit to run in. */
export function hasLocaleSources(): boolean {
  return existsSync("/usr/share/i18n/locales/en_US");
}
