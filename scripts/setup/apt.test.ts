import { afterEach, expect, test, vi } from "vitest";
import { installPackages } from "./apt.js";

afterEach(() => vi.restoreAllMocks());

test.skipIf(!process.getuid)("without root, set-up prints one command and runs nothing", () => {
  vi.spyOn(process, "getuid").mockReturnValue(1000);
  expect(() => installPackages([], [])).not.toThrow();
  expect(() => installPackages(["rustc-web", "pandoc"], ["lld"])).toThrow(
    /^ {2}sudo sh -c 'apt-get [^'\n]*update && [^'\n]* rustc-web pandoc && [^'\n]* lld'$/m,
  );
});
