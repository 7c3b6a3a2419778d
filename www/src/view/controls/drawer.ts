/** The row of sections under the timeline. At most one is unfolded. */

import { h, uniqueId } from "../kit/dom.js";
import { button, iconButton } from "../kit/widgets.js";
import { showShortcuts } from "./keyboard.js";
import { CONTROLS, type Ui } from "./ui.js";

export function drawer(ui: Ui): HTMLElement {
  const { store } = ui;
  const ordered = CONTROLS.flatMap((id) => ui.sections.filter((section) => section.id === id));
  const parts = ordered.map(({ id, title, build }) => {
    const body = h("div", {
      class: "section stack",
      id: uniqueId(),
      role: "group",
      "aria-label": title,
    });
    const flip = (): void => ui.unfold(store.state.section === id ? null : id);
    const tab = button(title, flip, { class: "tab", "aria-controls": body.id });
    let built = false;
    store.watch(
      ({ section }) => [section === id],
      (open) => {
        tab.setAttribute("aria-expanded", String(open));
        body.hidden = !open;
        if (!open || built) return;
        built = true;
        // A heading for those under it to rank below.
        body.append(h("h2", { class: "unseen" }, title));
        build(body);
      },
    );
    return { tab: ui.asControl(id, tab), body: ui.asControl(id, body) };
  });
  const shortcuts = iconButton("keyboard", "Keyboard shortcuts", () => showShortcuts(ui));
  shortcuts.classList.add("shortcuts");
  const tabs = h("div", { class: "tabs" }, ...parts.map(({ tab }) => tab), shortcuts);
  return h("div", { class: "drawer" }, tabs, ...parts.map(({ body }) => body));
}
