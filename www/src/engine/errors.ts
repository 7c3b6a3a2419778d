/** Data or settings that the engine refuses. The message names the cause; the engine stays usable. */
export class InputError extends Error {
  override readonly name = "InputError";

  // By name, since the wasm and the workers make these errors without this class.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "InputError";
  }
}
