/** The Embed column of the Share section. */

import type { Ui } from "../controls/ui.js";
import { h } from "../kit/dom.js";
import { button } from "../kit/widgets.js";
import { openEmbedDialog } from "./embed-dialog.js";

export function installEmbed(ui: Ui): void {
  const help = "Put this scene, live, in your notes, slides, course page or notebook.";
  ui.slots.share.append(
    h(
      "div",
      { class: "stack" },
      h("h3", {}, "Embed"),
      h("p", { class: "help" }, help),
      h(
        "div",
        { class: "row" },
        button("Embed…", () => openEmbedDialog(ui)),
      ),
    ),
  );
}
