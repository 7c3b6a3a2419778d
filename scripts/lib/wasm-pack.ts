import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  CHROMIUM_FLAGS,
  FIREFOX_PREFERENCES,
  findChromium,
  findFirefox,
} from "../setup/browsers.js";
import { attempt, type Environment, say } from "./commands.js";
import { targetDirectory } from "./paths.js";

/** Runs the crate's wasm tests in headless Chromium, and in Firefox where it is installed. */
export function wasmPackTest(env: Environment): boolean {
  const firefox = findFirefox();
  if (!firefox) say("Firefox is not installed: testing in Chromium alone");
  const capabilities = {
    "goog:chromeOptions": { binary: findChromium(), args: CHROMIUM_FLAGS },
    "moz:firefoxOptions": { binary: firefox, prefs: FIREFOX_PREFERENCES },
  };
  const file = join(targetDirectory, "webdriver.json");
  mkdirSync(targetDirectory, { recursive: true });
  writeFileSync(file, JSON.stringify(capabilities));
  const browsers = firefox ? ["--chrome", "--firefox"] : ["--chrome"];
  // The integration tests and the doc tests are native only.
  const args = ["test", "--mode", "no-install", "--headless", ...browsers, "crate", "--lib"];
  return attempt("wasm-pack", args, {
    env: {
      ...env,
      // These few tests are small, and optimising the crate for them takes longer than it saves.
      CARGO_PROFILE_DEV_OPT_LEVEL: "0",
      WASM_BINDGEN_TEST_WEBDRIVER_JSON: file,
      WASM_BINDGEN_TEST_TIMEOUT: "180",
      WASM_BINDGEN_USE_BROWSER: "1",
    },
  });
}
