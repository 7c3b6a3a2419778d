import { h } from "../view/kit/dom.js";

/** Puts the cause of a failure to start in the figure's place, and tells the host. */
export function showFailure(shadow: ShadowRoot, error: unknown): void {
  const cause = error instanceof Error ? error.message : String(error);
  const message = `This figure cannot run here. ${cause}`;
  shadow.replaceChildren(h("p", { class: "unsupported", role: "alert" }, message));
  shadow.host.dispatchEvent(new CustomEvent("error", { detail: { message } }));
}
