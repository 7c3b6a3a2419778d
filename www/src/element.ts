/** Defines `<newton-smith>`. docs/embedding.md describes its attributes, methods and events. */
import { SCENE_ATTRIBUTES, targetData } from "./element/attributes.js";
import { Session } from "./element/session.js";
import { InputError } from "./engine/errors.js";
import type { Settings } from "./engine/generated/settings.js";
import { interleave } from "./engine/points.js";
import type { Data, Mixture, Options } from "./engine/types.js";
import { encodeScene, linkTo } from "./state/link.js";
import type { Playground } from "./state/playground.js";
import { ownData, type Scene } from "./state/scene.js";
import { readSceneText } from "./state/scene-file.js";
import { writeSceneInSlices } from "./state/scene-format.js";
import { lastStep, type State, shownStep } from "./state/state.js";
import { h } from "./view/kit/dom.js";
import { adoptStyles } from "./view/kit/styles.js";
import hostStyles from "./view/styles/host.css?inline";

/** One panel's fit at the step on show. */
export interface PanelFit {
  settings: Settings;
  step: number;
  mixture: Mixture;
  logScore: number | null;
  effectiveSampleSize: number;
}

/** So that importing this module on a server does no harm. */
const Base = globalThis.HTMLElement ?? (Object as unknown as typeof HTMLElement);

/** Each method resolves once its effect is painted, and rejects with the reason for a refusal. */
export class NewtonSmithElement extends Base {
  static readonly observedAttributes: string[] = [...SCENE_ATTRIBUTES, "theme", "controls", "page"];

  readonly #shadow = this.attachShadow({ mode: "open" });
  #stay: { controller: AbortController; starting: Promise<Session> } | null = null;
  #session: Session | null = null;
  #resumed: { scene: Scene; playing: boolean } | null = null;

  /** Resolves once the scene as it is now is painted, even out of sight. */
  get ready(): Promise<void> {
    return this.#started().then((session) => session.painted());
  }

  /** The step on show. Setting it seeks. */
  get step(): number {
    return shownStep(this.#state?.pictures ?? []);
  }

  set step(step: number) {
    void this.seek(step);
  }

  get totalSteps(): number {
    return lastStep(this.#state?.runs ?? []);
  }

  get playing(): boolean {
    return this.#state?.playing ?? false;
  }

  /** One for each panel; empty before the first picture. */
  get fits(): PanelFit[] {
    const { runs = [], pictures = [] } = this.#state ?? {};
    return runs.flatMap(({ plan: { settings } }, panel) => {
      const frame = pictures[panel]?.frame;
      if (!frame) return [];
      const { step, mixture, logScore, effectiveSampleSize } = frame;
      return structuredClone({ settings, step, mixture, logScore, effectiveSampleSize });
    });
  }

  play(): Promise<void> {
    return this.#act((playground) => playground.play());
  }

  pause(): Promise<void> {
    return this.#act((playground) => playground.pause());
  }

  /** Pauses at `step`, or at the end if that comes first. */
  seek(step: number): Promise<void> {
    return this.#act((playground) => {
      if (typeof step !== "number" || Number.isNaN(step)) {
        throw new InputError(`the step must be a number, not ${String(step)}`);
      }
      playground.seek(step);
    });
  }

  /** Changes settings in every panel, or in the one with this index, and replays to the step. */
  configure(options: Options, panel?: number): Promise<void> {
    return this.#act((playground) => {
      if (panel !== undefined && !playground.scene.panels[panel]) {
        throw new InputError(`there is no panel with index ${panel}`);
      }
      playground.configure(options, panel);
    });
  }

  /** Starts afresh on other data. */
  setData(data: Data, columns: [string, string] = ["x", "y"]): Promise<void> {
    return this.#act((playground) => {
      if (typeof data === "object" && data !== null && "target" in data) {
        playground.setData(targetData(data.target, data.n, playground.engine));
        return;
      }
      const points = interleave(data).slice();
      const names: [string, string] = [String(columns[0]), String(columns[1])];
      playground.setData(ownData({ origin: "file", name: "Data", columns: names, points }));
    });
  }

  /** The text of a saved scene, data included. */
  async save(): Promise<string> {
    const { scene, engine } = await this.#playground();
    return writeSceneInSlices(scene, engine);
  }

  /** Opens the text of a saved scene, paused at its step. */
  open(text: string): Promise<void> {
    return this.#act((playground) => playground.open(readSceneText(text, playground.engine)));
  }

  /** A link to the scene on the playground that `page` names. It holds no data from a file. */
  async link(): Promise<string> {
    const { scene, engine, store } = await this.#playground();
    const { page } = store.state;
    if (page === null) throw new InputError("a link needs the “page” attribute");
    return linkTo(page, await encodeScene(scene, engine));
  }

  connectedCallback(): void {
    const controller = new AbortController();
    const starting = (async (): Promise<Session> => {
      adoptStyles(this.#shadow, hostStyles);
      this.#shadow.replaceChildren(h("p", { class: "placeholder" }));
      const session = await Session.start(this, this.#shadow, controller.signal, this.#resumed);
      if (!controller.signal.aborted) this.#session = session;
      return session;
    })();
    this.#stay = { controller, starting };
    starting.catch((error: unknown) => {
      if (controller.signal.aborted) return;
      const message = `This figure cannot run here. ${error instanceof Error ? error.message : String(error)}`;
      this.#shadow.replaceChildren(h("p", { class: "unsupported", role: "alert" }, message));
      this.dispatchEvent(new CustomEvent("error", { detail: { message } }));
    });
  }

  disconnectedCallback(): void {
    if (this.#session?.started) {
      const { scene, playing } = this.#session.playground.store.state;
      this.#resumed = { scene, playing };
    }
    this.#stay?.controller.abort();
    this.#stay = this.#session = null;
    this.#shadow.replaceChildren();
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (before === after) return;
    if (SCENE_ATTRIBUTES.includes(name)) {
      this.#resumed = null;
      this.#session?.readScene();
    } else this.#session?.readAppearance();
  }

  get #state(): State | undefined {
    return this.#session?.playground.store.state;
  }

  async #started(): Promise<Session> {
    const stay = this.#stay;
    if (!stay) throw new InputError("the element is not in a document");
    // A host that moves the element ends one stay and begins the next.
    return stay.starting.catch((error: unknown) => {
      if (this.#stay === stay) throw error;
      return this.#started();
    });
  }

  async #playground(): Promise<Playground> {
    const session = await this.#started();
    await session.painted();
    return session.playground;
  }

  async #act(action: (playground: Playground) => void): Promise<void> {
    await (await this.#started()).act(action);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "newton-smith": NewtonSmithElement;
  }
}

// The script may be on a page twice, as when each cell of a notebook brings its own.
if (globalThis.customElements && !customElements.get("newton-smith")) {
  customElements.define("newton-smith", NewtonSmithElement);
}
