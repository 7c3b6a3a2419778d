/**
 * Runs only if the embed throws while it loads. The elements then name the cause, where their own
 * text would leave the reader to guess.
 */
import { showFailure } from "./failure.js";

/** Caught by the wrapper in scripts/build/bundles.ts. */
declare const loadError: unknown;

if (globalThis.customElements && !customElements.get("newton-smith")) {
  customElements.define(
    "newton-smith",
    class extends HTMLElement {
      readonly #shadow = this.attachShadow({ mode: "open" });

      get ready(): Promise<void> {
        return Promise.reject(loadError);
      }

      connectedCallback(): void {
        showFailure(this.#shadow, loadError);
      }
    },
  );
}
