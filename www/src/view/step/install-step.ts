/** One step in slow motion: the step that follows the one on the timeline. */
import { panelTitles } from "../../state/panels.js";
import type { Ui } from "../controls/ui.js";
import { h, setText } from "../kit/dom.js";
import { button, field, optionList, select } from "../kit/widgets.js";
import styles from "./step.css?inline";
import { StepViewer } from "./viewer.js";

/** Long enough to watch a stage and read its first line. */
const STAGE_MS = 3200;

function build(ui: Ui, body: HTMLElement): void {
  const { playground, store } = ui;
  ui.addStyles(styles);
  const message = h("p", { class: "help", role: "status" });
  const viewer = new StepViewer(ui, () => playSlowly(false));
  const chooser = select([], () => void refresh());
  const panel = (): number => Math.max(0, chooser.selectedIndex);
  let timer: ReturnType<typeof setInterval> | undefined;
  let requests = 0;

  /** Shorter runs stop before the timeline does. */
  const stepOfPanel = (): number => store.state.pictures[panel()]?.frame.step ?? 0;
  const ended = (): boolean => stepOfPanel() >= (store.state.runs[panel()]?.plan.totalSteps ?? 0);

  async function refresh(): Promise<void> {
    const request = ++requests;
    const { playing, runs, scene } = store.state;
    const run = runs[panel()];
    const trace =
      run && !playing ? await playground.callStage("traceStage", panel()).catch(() => null) : null;
    if (request !== requests) return;
    const unused = playground.engine.unusedSettings(scene.panels[panel()]);
    const resamples = !("jitter" in unused);
    viewer.show(run && trace ? { trace, run, panel: panel(), resamples } : null);
    search.hidden = !(trace && resamples);
    const absent =
      run && !playing
        ? "This run has no next step."
        : "Pause the run to look inside its next step.";
    setText(message, trace ? "" : absent);
    setText(next, playing ? "Pause here" : trace ? "Next step" : "Go to the start");
    if (!trace) playSlowly(false);
  }

  function nextStep(): void {
    viewer.goTo("point");
    if (store.state.playing) playground.pause();
    else playground.seek(ended() ? 0 : stepOfPanel() + 1);
  }

  function playSlowly(on: boolean): void {
    clearInterval(timer);
    timer = undefined;
    setText(play, on ? "Stop" : "Play slowly");
    if (!on) return;
    const advance = (): void => {
      const [stage] = viewer.remaining;
      if (stage) viewer.goTo(stage);
      else nextStep();
    };
    advance();
    timer = setInterval(advance, STAGE_MS);
  }

  async function goToResampling(): Promise<void> {
    playSlowly(false);
    await playground.settled();
    const step = await playground.callStage("findResampling", panel());
    if (step === null) return setText(message, "No resampling comes soon after this step.");
    viewer.goTo("resampling");
    playground.seek(step);
  }

  const play = button("Play slowly", () => playSlowly(timer === undefined), { class: "primary" });
  const next = button("Next step", nextStep);
  const search = button(
    "Next resampling",
    () => void goToResampling().catch((error: unknown) => playground.report(error)),
  );
  const choice = field("Panel", chooser);
  body.append(
    h(
      "div",
      { class: "stack" },
      h("div", { class: "row fields" }, choice, play, next, search),
      message,
      viewer.element,
    ),
  );

  store.watch(
    ({ section, visible }) => [section === "step", visible],
    (open, visible) => {
      if (!open || !visible) playSlowly(false);
    },
  );
  store.watch(
    ({ section }) => [section === "step"],
    (open) => open && playground.pause(),
  );
  playground.signal.addEventListener("abort", () => playSlowly(false));
  ui.watchInSection(
    "step",
    ({ scene }) => [scene.panels],
    (panels) => {
      const titles = panelTitles(panels, playground.engine);
      const kept = chooser.length === titles.length ? panel() : titles.length - 1;
      chooser.replaceChildren(
        ...optionList(titles.map(({ full }, index) => ({ name: String(index), label: full }))),
      );
      chooser.selectedIndex = kept;
      choice.hidden = titles.length === 1;
    },
  );
  ui.watchInSection(
    "step",
    ({ runs, pictures, playing, scene }) => [
      runs,
      scene.view,
      playing || pictures.map(({ frame }) => frame.step).join(),
    ],
    () => void refresh(),
  );
}

export function installStep(ui: Ui): void {
  ui.addSection({ id: "step", title: "Inside a step", build: (body) => build(ui, body) });
}
