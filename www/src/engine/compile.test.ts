import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { compileEngine } from "./compile.js";

test("the built-in wasm is the one that was built", async () => {
  const compile = vi.spyOn(WebAssembly, "compile");
  await compileEngine();
  const built = readFileSync(new URL("generated/engine.wasm", import.meta.url));
  expect(built.equals(compile.mock.calls[0][0])).toBe(true);
});
