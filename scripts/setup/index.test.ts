import { readFileSync } from "node:fs";
import { beforeEach, expect, test, vi } from "vitest";
import { run } from "../lib/commands.js";
import { setUpRust, setUpTests } from "./index.js";

// A machine with apt-get and nothing else, on which nothing is really run.
vi.mock("../lib/commands.js", async (original) => ({
  ...(await original()),
  which: (name) => (name === "apt-get" ? "/usr/bin/apt-get" : undefined),
  output: () => undefined,
  say: () => {},
  run: vi.fn(() => {
    throw new Error("apt was run");
  }),
}));
vi.mock("node:fs", async (original) => ({
  ...(await original()),
  existsSync: (path) => path === "/etc/os-release",
  readFileSync: vi.fn(),
}));

function runningOn(release: string): void {
  vi.mocked(readFileSync).mockImplementation((path) =>
    path === "/etc/os-release" ? release : 'rust-version = "1.90"',
  );
}

beforeEach(() => {
  vi.clearAllMocks();
  if (process.getuid) vi.spyOn(process, "getuid").mockReturnValue(0);
  for (const name of ["CHROMIUM_PATH", "FIREFOX_PATH"]) vi.stubEnv(name, undefined);
});

test("Ubuntu is told what it lacks, and is not asked for Debian's packages", () => {
  runningOn('NAME="Ubuntu"\nID=ubuntu\nID_LIKE=debian\n');
  expect(() => setUpRust()).toThrow("rustup target add wasm32-unknown-unknown");
  expect(() => setUpTests({ firefox: true, webkit: true })).toThrow(
    "PATH: chromium, chromedriver, pandoc, pdftoppm, firefox, WebKitWebDriver, Xvfb",
  );
  expect(run).not.toHaveBeenCalled();
});

test.skipIf(!process.getuid)("a new Debian gets the compiler and the browsers at once", () => {
  runningOn('NAME="Debian GNU/Linux"\nID=debian\n');
  expect(() => setUpTests({ webkit: true })).toThrow("apt was run");
  const words = vi.mocked(run).mock.calls[0][1][1].split(" ");
  expect(words).toEqual(
    expect.arrayContaining(["rustc-web", "chromium", "webkit2gtk-driver", "xvfb", "locales"]),
  );
  expect(words).toContain("chromium-headless-shell");
  expect(words).not.toContain("firefox-esr");
});
