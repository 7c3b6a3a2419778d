import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { compress } from "lzma1";
import { expect, test } from "vitest";
import packed from "./generated/packed.js";
import { unpackLzma } from "./lzma.js";

const noise = (size: number) => createHash("shake128", { outputLength: size }).digest();

test.each([
  ["one byte", Buffer.of(7)],
  ["a long run", Buffer.alloc(5000, 255)],
  ["noise", noise(5000)],
  ["a far repeat", Buffer.concat([noise(70_000), noise(300)])],
  ["text", readFileSync(new URL("lzma.ts", import.meta.url))],
])("%s comes back as the library packed it", (_, bytes) => {
  expect(bytes.equals(unpackLzma(compress(bytes, 5)))).toBe(true);
});

test("the built-in wasm is the one that was built", () => {
  const built = readFileSync(new URL("generated/engine.wasm", import.meta.url));
  expect(built.equals(unpackLzma(Buffer.from(packed, "base64")))).toBe(true);
});
