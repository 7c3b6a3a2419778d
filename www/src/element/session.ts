/** One stay of an element in a document: its playground and view, tied to the host's attributes. */
import { compileEngine } from "../engine/compile.js";
import { Engine } from "../engine/engine.js";
import { InputError } from "../engine/errors.js";
import { Playground, prefersStillness } from "../state/playground.js";
import { isTarget, openingScene, ownData, type Scene } from "../state/scene.js";
import { lastStep, shownStep } from "../state/state.js";
import type { Ui } from "../view/controls/ui.js";
import { mountView } from "../view/layout.js";
import { oneOf, readControls, sceneFromAttributes } from "./attributes.js";

let sharedEngine: Promise<Engine> | undefined;

/** Until then, the element's children may not have been read. */
function documentParsed(): Promise<unknown> | null {
  if (document.readyState !== "loading") return null;
  return new Promise((resolve) =>
    document.addEventListener("DOMContentLoaded", resolve, { once: true }),
  );
}

export class Session {
  readonly playground: Playground;
  readonly #host: HTMLElement;
  readonly #ui: Ui;
  readonly #dark = matchMedia("(prefers-color-scheme: dark)");
  #reading: Promise<void> = Promise.resolve();
  #inView = false;
  /** Whether a scene is in place. Until then nothing runs and no event is sent. */
  #started = false;

  /** `resumed` is what an element had on show before it was moved. */
  static async start(
    host: HTMLElement,
    shadow: ShadowRoot,
    signal: AbortSignal,
    resumed: { scene: Scene; playing: boolean } | null,
  ): Promise<Session> {
    const module = await compileEngine();
    sharedEngine ??= Engine.fromModule(module);
    const [engine] = await Promise.all([sharedEngine, documentParsed()]);
    signal.throwIfAborted();
    const session = new Session(
      host,
      mountView(new Playground(engine, module, openingScene(), signal), shadow),
    );
    if (resumed) {
      session.playground.store.update(resumed);
      session.#begin();
    } else session.readScene();
    return session;
  }

  private constructor(host: HTMLElement, ui: Ui) {
    this.#host = host;
    this.#ui = ui;
    this.playground = ui.playground;
    const { signal } = this.playground;
    this.#dark.addEventListener("change", () => this.readAppearance(), { signal });
    this.readAppearance();
    // Any fault in those attributes is reported once the scene is in place.
    this.playground.store.update({ notice: null });
    const sight = new IntersectionObserver((entries) => {
      this.#inView = entries.at(-1)?.isIntersecting ?? false;
      this.#updateVisibility();
    });
    sight.observe(host);
    signal.addEventListener("abort", () => sight.disconnect());
    document.addEventListener("visibilitychange", () => this.#updateVisibility(), { signal });
    this.#forwardEvents();
  }

  get started(): boolean {
    return this.#started;
  }

  readAppearance(): void {
    const { store } = this.playground;
    const attribute = (name: string): string | null => this.#host.getAttribute(name);
    try {
      const theme = oneOf("theme", attribute("theme") ?? "auto", ["auto", "light", "dark"]);
      store.update({ theme: theme === "auto" ? (this.#dark.matches ? "dark" : "light") : theme });
      store.update({ controls: readControls(attribute("controls")) });
      store.update({ page: pageAddress(attribute("page")) });
    } catch (error) {
      this.playground.report(error);
    }
  }

  readScene(): void {
    const { playground } = this;
    const reading: Promise<void> = this.#reading.then(async () => {
      if (this.#reading !== reading) return;
      try {
        const scene = await sceneFromAttributes(this.#host, playground);
        const autoplay = oneOf(
          "autoplay",
          this.#host.getAttribute("autoplay") ?? String(scene.step === 0),
          ["", "true", "false"],
        );
        playground.open(scene);
        this.readAppearance();
        if (autoplay !== "false" && !prefersStillness()) playground.store.update({ playing: true });
      } catch (error) {
        // The opening scene must not pass for data that could not be read.
        if (!this.#started && this.#host.matches("[src], :has(> script)")) {
          playground.change({ data: ownData({ origin: "file", name: "" }) });
        }
        playground.report(error);
      }
      this.#begin();
    });
    this.#reading = reading;
  }

  /** Resolves once the scene as it is now has been worked out and painted. */
  async painted(): Promise<void> {
    await this.#reading;
    this.#ui.paintNow();
    // The first picture can change the margins, and so the grid that the next is taken on.
    for (let pass = 0; pass < 2; pass++) {
      await this.playground.settled();
      this.#ui.paintNow();
    }
  }

  /** Does something to the scene, and rejects if the engine refuses it. */
  async act(action: (playground: Playground) => void): Promise<void> {
    await this.#reading;
    const before = this.playground.store.state.notice;
    action(this.playground);
    await this.painted();
    const { notice } = this.playground.store.state;
    if (notice && notice !== before) throw new InputError(notice.text);
  }

  #begin(): void {
    this.#started = true;
    this.#updateVisibility();
  }

  #updateVisibility(): void {
    this.playground.store.update({ visible: this.#started && this.#inView && !document.hidden });
  }

  #forwardEvents(): void {
    const { store, signal } = this.playground;
    // Sent afterwards, so that a listener never meets the store half way through a change.
    const send = (type: string, detail: object): void =>
      queueMicrotask(() => {
        if (!signal.aborted) this.#host.dispatchEvent(new CustomEvent(type, { detail }));
      });
    const at = (): { step: number } => ({ step: shownStep(store.state.pictures) });
    let [ready, wasPlaying] = [false, false];
    store.watch(
      ({ runs, pictures }) => [runs, shownStep(pictures)],
      (runs, step) => {
        if (runs.length === 0) return;
        if (!ready) {
          this.#ui.paintNow();
          send("ready", at());
        }
        ready = true;
        send("step", at());
        if (step === lastStep(runs)) send("end", at());
      },
    );
    store.watch(
      ({ playing }) => [playing],
      (playing) => {
        if (playing !== wasPlaying) send(playing ? "play" : "pause", at());
        wasPlaying = playing;
      },
    );
    store.watch(
      ({ scene }) => [scene.data, scene.panels, scene.layers, scene.view, scene.speed],
      (data) => {
        if (this.#started) send("scenechange", { data: isTarget(data) ? "target" : data.origin });
      },
    );
    store.watch(
      ({ notice }) => [notice],
      (notice) => {
        if (notice) send("error", { message: notice.text });
      },
    );
  }
}

function pageAddress(text: string | null): string | null {
  if (text === null) return null;
  const link = document.createElement("a");
  link.href = text;
  if (!["http:", "https:", "file:"].includes(link.protocol)) {
    throw new InputError(`“page” must be the address of a playground, not “${text}”`);
  }
  return link.href;
}
