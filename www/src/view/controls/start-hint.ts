/** The line that says why fixed atoms fit badly in the opening scene, and offers them a grid. */
import { fixedAtoms, withOtherStart } from "../../state/fixed-atoms.js";
import { panelTitles } from "../../state/panels.js";
import { lastStep } from "../../state/state.js";
import { h } from "../kit/dom.js";
import { GLOSSARY } from "../kit/glossary.js";
import { term } from "../kit/tips.js";
import { button } from "../kit/widgets.js";
import type { Ui } from "./ui.js";

export function startHint(ui: Ui): HTMLElement {
  const { playground, store, engine } = ui;
  const swap = (): void => {
    const { scene, runs } = store.state;
    const fixed = fixedAtoms(scene, engine);
    if (!fixed || !playground.change({ panels: withOtherStart(scene.panels, fixed) })) return;
    // At the first step there would be no fit to judge.
    if (scene.step === 0 && lastStep(runs) > 0) playground.playOrFinish();
  };
  const [reason, action] = [h("span"), button(null, swap, { class: "link" })];
  const element = h("p", { class: "start-hint" }, reason, " ", action);
  store.watch(
    ({ scene, lesson }) => [
      scene.panels,
      scene.data,
      !lesson && ui.allows("method") && ui.allows("lessons"),
    ],
    (panels, _, wanted) => {
      const fixed = wanted && fixedAtoms(playground.scene, engine);
      element.hidden = !fixed;
      if (!fixed) return;
      const titles = panelTitles(panels, engine);
      const names = [...new Set(fixed.panels.map((panel) => titles[panel]?.geometry))];
      const atoms = term("atoms", GLOSSARY.atom);
      reason.replaceChildren(
        ...(fixed.onGrid
          ? ["A grid has ", atoms, " wherever the data fall."]
          : [
              `${names.join(" and ")} cannot move ${names.length > 1 ? "their" : "its"} badly placed `,
              atoms,
              ".",
            ]),
      );
      action.textContent = fixed.onGrid ? "Back to the paper’s start" : "Give them a grid";
    },
  );
  return element;
}
