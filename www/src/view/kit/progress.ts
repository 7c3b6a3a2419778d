import { h, setText } from "./dom.js";
import { formatCount, plural } from "./format.js";
import { button } from "./widgets.js";

export function formatDuration(milliseconds: number): string {
  const seconds = Math.max(1, Math.round(milliseconds / 1000));
  if (seconds < 100) return `${seconds} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

/** The progress of many like pieces of work, with the time left and a way to cancel. */
export class WorkProgress {
  readonly element: HTMLElement;
  readonly #noun: string;
  readonly #bar: HTMLProgressElement;
  readonly #running: HTMLElement;
  readonly #count = h("span", { class: "help" });
  /** Only the outcome is announced: the count changes too often to be read aloud. */
  readonly #outcome = h("span", { class: "help", role: "status" });
  #controller: AbortController | null = null;

  /** `noun` names one piece. `starter` takes the focus back from Cancel when that goes. */
  constructor(noun: string, starter: HTMLElement) {
    this.#noun = noun;
    this.#bar = h("progress", { "aria-label": `Progress of the ${noun}s` });
    const cancel = button("Cancel", () => {
      this.cancel();
      starter.focus();
    });
    this.#running = h("div", { class: "row", hidden: true }, cancel, this.#bar, this.#count);
    this.element = h("div", {}, this.#running, this.#outcome);
  }

  cancel(): void {
    this.#controller?.abort();
  }

  /** Cancels any work, and forgets its outcome. */
  clear(): void {
    this.cancel();
    this.#controller = null;
    this.#running.hidden = true;
    this.#outcome.replaceChildren();
  }

  /** Follows `work`, which calls `tick` after each of `total` pieces. It replaces earlier work. */
  async follow(
    total: number,
    work: (signal: AbortSignal, tick: () => void) => Promise<unknown>,
  ): Promise<void> {
    this.clear();
    const controller = new AbortController();
    this.#controller = controller;
    const start = performance.now();
    const elapsed = (): number => performance.now() - start;
    let done = 0;
    const soFar = (): string => `${formatCount(done)} of ${plural(total, this.#noun)}`;
    const show = (): void => {
      this.#bar.value = done / total;
      const left = done > 0 && `about ${formatDuration((elapsed() * (total - done)) / done)} left`;
      setText(this.#count, left ? `${soFar()}, ${left}` : soFar());
    };
    this.#running.hidden = false;
    show();

    let outcome: string;
    try {
      await work(controller.signal, () => {
        done++;
        if (this.#controller === controller) show();
      });
      outcome = `Finished ${plural(total, this.#noun)} in ${formatDuration(elapsed())}.`;
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      outcome =
        error.name === "AbortError"
          ? `Cancelled after ${soFar()}.`
          : `Stopped after ${soFar()}: ${error.message}`;
    }
    controller.abort();
    if (this.#controller !== controller) return;
    this.clear();
    setText(this.#outcome, outcome);
  }
}
