/** No long work runs unseen: each shows its progress by the picture, with a way to stop it. */
import { ProgressRow, type WorkProgress } from "../kit/progress.js";
import type { Ui } from "./ui.js";

/** The panels say at once that they are busy. A row that came as soon would flicker. */
const PATIENCE_MS = 1000;

function activityRow(ui: Ui, name: string, stop: () => void): ProgressRow {
  const row = new ProgressRow(`Progress of ${name}`, "Stop", () => {
    ui.root.focus({ preventScroll: true });
    stop();
  });
  row.element.className = "activity";
  row.button.ariaLabel = `Stop ${name}`;
  ui.slots.activities.append(row.element);
  return row;
}

/** Repeats a section's progress while that is folded away or below the screen. */
export function keepInSight(ui: Ui, name: string, work: WorkProgress): void {
  const row = activityRow(ui, name, () => work.cancel());
  const { window, signal } = ui.playground;
  let inSight = false;
  const show = (): void => row.show(inSight ? null : work.status.state.progress);
  const sight = new window.IntersectionObserver((entries) => {
    // Once it has left by the top of the screen, so has the play bar.
    for (const { isIntersecting, boundingClientRect } of entries) {
      inSight = isIntersecting || boundingClientRect.bottom < 0;
    }
    show();
  });
  sight.observe(work.element);
  signal.addEventListener("abort", () => sight.disconnect());
  work.status.watch(({ progress }) => [progress], show);
}

/** The place for those rows, with that of the fit itself. */
export function activities(ui: Ui): HTMLElement {
  const { playground, store } = ui;
  const row = activityRow(ui, "the fit", () => playground.stop());
  let timer: ReturnType<typeof setTimeout> | undefined;
  const show = (): void => row.show({ share: store.state.progress, text: "Fitting" });
  store.watch(
    ({ busy }) => [busy],
    (busy) => {
      clearTimeout(timer);
      row.show(null);
      if (busy) timer = setTimeout(show, PATIENCE_MS);
    },
  );
  store.watch(
    ({ progress }) => [progress],
    () => row.element.hidden || show(),
  );
  return ui.slots.activities;
}
