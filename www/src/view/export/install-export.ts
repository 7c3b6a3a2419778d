/** The Export column of the Share section. */
import { panelTitles } from "../../state/panels.js";
import type { Ui } from "../controls/ui.js";
import { download, h } from "../kit/dom.js";
import { button, field, optionList, select } from "../kit/widgets.js";
import { figurePng, figureSvg } from "../plot/figure.js";
import css from "./export.css?inline";
import { chartsCsv, mixtureCsv, mixtureJson, rowsCsv } from "./files.js";

export function installExport(ui: Ui): void {
  const { playground } = ui;
  const panelMenu = select([], () => {});
  const panelField = field("Mixture and rows of", panelMenu);
  const panel = (): number => Math.max(0, panelMenu.selectedIndex);
  const progress = h("progress", { "aria-label": "Exporting", hidden: true });
  const showProgress = (done: number): void => {
    progress.value = done;
  };
  let running = 0;

  async function save(name: string, make: () => Blob | Promise<Blob>): Promise<void> {
    // Every part of a file must be of one step.
    playground.pause();
    progress.removeAttribute("value");
    progress.hidden = false;
    running++;
    try {
      await playground.settled();
      download(`newton-smith-${name}`, await make());
    } catch (error) {
      playground.report(error);
    }
    progress.hidden = --running === 0;
  }

  function line(
    label: string,
    stem: string,
    formats: Record<string, () => Blob | Promise<Blob>>,
  ): HTMLElement {
    const buttons = Object.entries(formats).map(([format, make]) =>
      button(format, () => void save(`${stem}.${format.toLowerCase()}`, make), {
        "aria-label": `${label} as ${format}`,
      }),
    );
    return h("div", { class: "row export-line" }, h("span", {}, label), ...buttons);
  }

  const lines = h(
    "div",
    { class: "stack export-lines" },
    line("Figure", "figure", { PNG: () => figurePng(ui), SVG: () => figureSvg(ui) }),
    line("Mixture", "mixture", {
      JSON: () => mixtureJson(playground, panel()),
      CSV: () => mixtureCsv(playground, panel()),
    }),
    line("Rows with their clusters", "rows", {
      CSV: () => rowsCsv(playground, panel(), showProgress),
    }),
    line("The charts' data", "charts", { CSV: () => chartsCsv(playground) }),
  );
  ui.addStyles(css);
  ui.slots.share.append(
    h("div", { class: "stack" }, h("h3", {}, "Export"), lines, panelField, progress),
  );
  ui.watchInSection(
    "share",
    ({ scene }) => [scene.panels],
    (panels) => {
      const chosen = panelMenu.length === panels.length ? panel() : panels.length - 1;
      const titles = panelTitles(panels, playground.engine);
      panelMenu.replaceChildren(
        ...optionList(
          titles.map(({ full }, index) => ({
            name: String(index),
            label: `${index + 1}. ${full}`,
          })),
        ),
      );
      panelMenu.selectedIndex = chosen;
      panelField.hidden = panels.length === 1;
    },
  );
}
