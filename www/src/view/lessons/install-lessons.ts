/** The list of lessons, and the card above the picture that holds the open one. */
import type { Scene } from "../../state/scene.js";
import type { Ui } from "../controls/ui.js";
import { h, setText, uniqueId } from "../kit/dom.js";
import { button, iconButton } from "../kit/widgets.js";
import { type Lesson, sceneOf } from "./lesson.js";
import styles from "./lessons.css?inline";
import { LESSONS } from "./lessons.js";

/** Experiments are switches, one on at a time. Each goes straight to the end, to show its effect. */
function experiments({ playground }: Ui, lesson: Lesson): HTMLElement[] {
  const outcome = h("p", { class: "prose outcome", role: "status" });
  const switches = lesson.experiments.map((experiment) => {
    const flip = (): void => {
      const chosen = element.ariaPressed === "true" ? undefined : experiment;
      const { data, panels } = sceneOf(lesson, chosen);
      // A reader who changed the seed should see the same change on the same draws.
      const { seed } = playground.engine.settings(playground.scene.panels[0]);
      playground.change({ data, panels: panels.map((panel) => ({ ...panel, seed })) });
      playground.seek(Number.POSITIVE_INFINITY);
      for (const other of switches)
        other.ariaPressed = String(other === element && Boolean(chosen));
      setText(outcome, chosen?.outcome ?? "");
    };
    const element: HTMLButtonElement = button(experiment.label, flip, { "aria-pressed": "false" });
    return element;
  });
  return [h("div", { class: "row" }, h("b", {}, "Try"), ...switches), outcome];
}

export function installLessons(ui: Ui): void {
  const { playground, store } = ui;
  let card: HTMLElement | null = null;
  /** What the reader was looking at before the first lesson, own data included. */
  let before: Scene | null = null;
  let target = "";

  function dismiss(): void {
    card?.remove();
    card = null;
  }

  function leave(): void {
    dismiss();
    if (before) playground.open(before);
    store.update({ section: "lessons" });
    ui.root.focus({ preventScroll: true });
  }

  function open(index: number): void {
    const lesson = LESSONS[index];
    if (!lesson) return;
    if (!card) before = playground.scene;
    dismiss();
    const scene = sceneOf(lesson);
    playground.open(scene);
    if (scene.step === 0) playground.playOrFinish();
    store.update({ section: ui.allows(lesson.section) ? lesson.section : null });

    const heading = h("h2", { id: uniqueId(), tabindex: -1 }, lesson.title);
    const turn = (by: number, label: string): HTMLButtonElement => {
      const element = iconButton(by < 0 ? "back" : "forward", label, () => open(index + by));
      element.disabled = !LESSONS[index + by];
      return element;
    };
    const place = h("span", { class: "help" }, `Lesson ${index + 1} of ${LESSONS.length}`);
    const ways = [
      turn(-1, "Previous lesson"),
      place,
      turn(1, "Next lesson"),
      iconButton("close", "Leave the lessons", leave),
    ];
    card = h(
      "div",
      { class: "card stack lesson", role: "group", "aria-labelledby": heading.id },
      h("div", { class: "row lesson-head" }, heading, h("div", { class: "row" }, ...ways)),
      h(
        "div",
        { class: "lesson-text" },
        ...lesson.paragraphs.map((text) => h("p", { class: "prose" }, text)),
      ),
      ...experiments(ui, lesson),
    );
    ui.slots.above.append(card);
    card.scrollIntoView({ block: "nearest" });
    heading.focus({ preventScroll: true });
    target = lesson.scene.data.target;
  }

  // On other data the text would be wrong, and leaving must not throw those data away.
  store.watch(
    ({ scene: { data } }) => ["target" in data && data.target],
    (now) => now !== target && dismiss(),
  );

  const build = (body: HTMLElement): void => {
    ui.addStyles(styles);
    const items = LESSONS.map(({ title, summary }, index) => {
      const label = [h("b", {}, `${index + 1}. ${title}`), h("span", { class: "help" }, summary)];
      return h(
        "li",
        {},
        button(label, () => open(index)),
      );
    });
    const note = "A lesson sets up its own scene. Leaving it brings yours back.";
    body.append(
      h(
        "div",
        { class: "stack" },
        h("ol", { class: "lessons" }, ...items),
        h("p", { class: "help" }, note),
      ),
    );
  };
  ui.addSection({ id: "lessons", title: "Lessons", build });
}
