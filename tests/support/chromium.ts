import { type Browser, chromium } from "playwright-core";
import { CHROMIUM_FLAGS, findChromium } from "../../scripts/setup/browsers.js";

export function launchChromium(executablePath = findChromium()): Promise<Browser> {
  if (!executablePath)
    throw new Error("Chromium is not on the PATH: install it, or set CHROMIUM_PATH");
  return chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
}
