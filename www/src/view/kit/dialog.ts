import { type Child, h, uniqueId } from "./dom.js";
import { iconButton } from "./widgets.js";

/** Opens a modal dialog, which removes itself on closing. `parent` is the playground's root. */
export function openDialog(
  parent: HTMLElement,
  title: string,
  ...content: Child[]
): HTMLDialogElement {
  const id = uniqueId();
  const dialog: HTMLDialogElement = h(
    "dialog",
    { "aria-labelledby": id, onclose: () => dialog.remove() },
    h(
      "div",
      { class: "dialog-head" },
      h("h2", { id }, title),
      iconButton("close", "Close", () => dialog.close()),
    ),
    h("div", { class: "stack" }, ...content),
  );
  parent.append(dialog);
  dialog.showModal();
  return dialog;
}
