/** The paper's experiments at the press of a button. */
import { InputError } from "../../engine/errors.js";
import type { StudyName } from "../../engine/generated/settings.js";
import type { StudyPlan } from "../../engine/types.js";
import type { Ui } from "../controls/ui.js";
import { h, setText } from "../kit/dom.js";
import { asSentence } from "../kit/format.js";
import { WorkProgress } from "../kit/progress.js";
import { button, field, select } from "../kit/widgets.js";
import { studyReport } from "./report.js";
import { runStudy } from "./results.js";

function wholeNumber(name: string, text: string): number {
  if (/^(0|[1-9]\d*)$/.test(text.trim())) return Number(text);
  throw new InputError(`${name} must be a whole number in plain digits, not “${text.trim()}”`);
}

function build(ui: Ui, body: HTMLElement): void {
  const { playground } = ui;
  const { engine } = playground;
  const defaults = engine.catalogue.studies.map((name) => engine.planStudy(name));
  const repeats = h("input", { type: "text", inputmode: "numeric", size: 6 });
  const sizes = h("input", { type: "text", size: 30 });
  const seed = h("input", { type: "text", inputmode: "numeric", size: 6 });
  const question = h("p", { class: "prose" });
  const problem = h("p", { class: "refusal", role: "alert" });
  const report = studyReport(ui);
  /** The plan whose results are wanted. A replaced study still reports once as it ends. */
  let current: StudyPlan | null = null;

  const choose = (name: string): void => {
    const plan = engine.planStudy(name as StudyName);
    current = null;
    progress.clear();
    report.show(null);
    setText(question, `${plan.question} The arms share data and seeds, so differences are paired.`);
    setText(problem, "");
    repeats.value = String(plan.repeats);
    sizes.value = plan.sizes.join(" ");
    seed.value = String(plan.seed);
  };

  const planned = (): StudyPlan | null => {
    try {
      const list = sizes.value.split(/[\s,;]+/).filter(Boolean);
      const plan = engine.planStudy(study.value as StudyName, {
        repeats: wholeNumber("repeats", repeats.value),
        sizes: list.map((size) => wholeNumber("each size", size)),
        seed: wholeNumber("the seed", seed.value),
      });
      setText(problem, "");
      return plan;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setText(problem, asSentence(error.message));
      return null;
    }
  };

  const run = (): void => {
    const plan = planned();
    if (!plan) return;
    current = plan;
    report.show(null);
    // The panels would take a core from the study.
    playground.pause();
    void progress.follow(plan.repeats * plan.sizes.length, (signal, tick) =>
      runStudy(playground, plan, {
        signal,
        tick,
        show: (results) => current === plan && report.show(results),
      }),
    );
  };

  const study = select(
    defaults.map(({ study: name, title: label }) => ({ name, label })),
    choose,
  );
  const start = button("Run the study", run, { class: "primary" });
  const progress = new WorkProgress("trial", start);
  const fields = [
    field("Study", study),
    field("Repeats", repeats),
    field("Sizes, n", sizes),
    field("Seed", seed),
  ];
  body.append(
    h(
      "div",
      { class: "stack" },
      h("div", { class: "row fields" }, ...fields, start),
      question,
      problem,
      progress.element,
      report.element,
    ),
  );
  choose(study.value);
}

export function installStudies(ui: Ui): void {
  ui.addSection({ id: "studies", title: "Studies", build: (body) => build(ui, body) });
}
