import packed from "./generated/packed.js";
import { unpackLzma } from "./lzma.js";

/** The smallest module that needs SIMD: it declares a function type that returns a v128. */
const SIMD_PROBE = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123);

let compiled: Promise<WebAssembly.Module> | undefined;

/** The built-in wasm, compiled once however many engines and workers use it. */
export function compileEngine(): Promise<WebAssembly.Module> {
  compiled ??= compile();
  return compiled;
}

async function compile(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(SIMD_PROBE)) {
    throw new Error(
      "newton-smith needs WebAssembly with SIMD, which this browser lacks or has switched off. " +
        "Current versions of Chrome, Edge, Firefox and Safari have it.",
    );
  }
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return WebAssembly.compile(unpackLzma(bytes));
}
