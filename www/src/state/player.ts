import { InputError } from "../engine/errors.js";
import type { Scores } from "../engine/types.js";
import { EngineCrash, EngineWorker } from "../worker/client.js";
import type { RunInfo } from "../worker/run-info.js";
import { engineData, isTarget, type Scene } from "./scene.js";
import { lastStep, type State } from "./state.js";
import { type Store, sameItems } from "./store.js";
import { visibleBounds } from "./viewport.js";

/** How long one picture may take before the page says that it is working. */
const PATIENCE_MS = 250;
/** A worker this long at a scene that is no longer wanted is replaced rather than waited for. */
const STUCK_MS = 2000;
/** Crashes closer together than this are taken to have one cause. */
const CRASH_LOOP_MS = 10_000;

const pictureInputs = ({ scene, plotSize }: State): unknown[] => [
  scene.data,
  scene.panels,
  scene.step,
  scene.view,
  scene.layers,
  plotSize,
];

/**
 * Keeps the store's runs, pictures and scores in line with its scene. One request is with the
 * worker at a time and the next is made from the newest scene, so no queue can build up.
 */
export class Player {
  readonly #store: Store<State>;
  readonly #worker: EngineWorker;
  readonly #signal: AbortSignal;
  /** The scene whose runs the worker holds. */
  #loaded: Scene | null = null;
  /** The last scene that the engine accepted, to go back to after a refusal. */
  #accepted: Scene | null = null;
  #runs: RunInfo[] = [];
  readonly #scores = new WeakMap<RunInfo, Scores[]>();
  #shown: { inputs: unknown[]; detailed: boolean } | null = null;
  /** Inputs that cannot be shown, so not to be tried again until they change. */
  #hopeless: unknown[] | null = null;
  #request: { controller: AbortController; detailed: boolean } | null = null;
  #survey: AbortController | null = null;
  #working = false;
  #taskStarted: number | null = null;
  #lastCrash = Number.NEGATIVE_INFINITY;
  #waiting: (() => void)[] = [];

  constructor(store: Store<State>, module: WebAssembly.Module, signal: AbortSignal) {
    this.#store = store;
    this.#signal = signal;
    this.#worker = new EngineWorker(module, signal, (crash) => this.#recover(crash));
    store.watch(
      (state) => [...pictureInputs(state), state.playing, state.visible],
      () => {
        if (this.#request?.detailed || store.state.busy) this.#request?.controller.abort();
        void this.#work();
      },
    );
    store.watch(
      ({ scene }) => [scene.data, scene.panels],
      () => {
        if (performance.now() - (this.#taskStarted ?? Number.POSITIVE_INFINITY) < STUCK_MS) return;
        this.#forgetRuns();
        this.#worker.close();
      },
    );
    // Scores cost more than the run itself, so most of them wait until the charts are open.
    store.watch(
      ({ section }) => [section === "measures"],
      () => {
        this.#stopSurvey();
        if (!this.#working) this.#keepSurveying();
      },
    );
  }

  get isFree(): boolean {
    return !this.#working;
  }

  settled(): Promise<void> {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      void this.#work();
    });
  }

  /** A call to the worker that holds the runs. */
  readonly call: EngineWorker["call"] = (name, input, options) =>
    this.#worker.call(name, input, options);

  async #work(): Promise<void> {
    if (this.#working) return;
    this.#working = true;
    // Edits made together reach the worker together.
    await Promise.resolve();
    for (let task = this.#nextTask(); task; task = this.#nextTask()) {
      const slow = setTimeout(() => this.#store.update({ busy: true }), PATIENCE_MS);
      this.#taskStarted = performance.now();
      try {
        await task();
      } catch (error) {
        this.#failed(error);
      } finally {
        clearTimeout(slow);
        this.#taskStarted = null;
      }
      const { playing, scene } = this.#store.state;
      if (playing && this.#shown && this.#isLoaded(scene)) this.#release();
    }
    this.#working = false;
    this.#keepSurveying();
    this.#release();
    if (this.#store.state.busy) this.#store.update({ busy: false });
  }

  #release(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  #nextTask(): (() => Promise<void>) | null {
    const { state } = this.#store;
    const inputs = pictureInputs(state);
    if (this.#signal.aborted || (!state.visible && this.#waiting.length === 0)) return null;
    if (this.#hopeless && sameItems(this.#hopeless, inputs)) return null;
    if (!this.#isLoaded(state.scene)) return () => this.#load(state.scene);
    if (!this.#shown || !sameItems(this.#shown.inputs, inputs)) return () => this.#show(false);
    return this.#shown.detailed || state.playing ? null : () => this.#show(true);
  }

  #isLoaded({ data, panels }: Scene): boolean {
    return this.#loaded?.data === data && this.#loaded.panels === panels;
  }

  async #load(scene: Scene): Promise<void> {
    const { data, panels } = scene;
    this.#stopSurvey();
    this.#shown = null;
    try {
      const runs = await this.#worker.call("loadStage", {
        data: this.#loaded?.data === data ? null : engineData(data),
        panels: isTarget(data) || data.points.length > 0 ? panels : [],
      });
      this.#runs = runs.flatMap((run) => (typeof run === "number" ? (this.#runs[run] ?? []) : run));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#refuse(scene, error);
      return;
    }
    this.#loaded = scene;
    this.#accepted = scene;
    // Shown even if the scene has moved on, or nothing would change during a long stroke of the pen.
    await this.#show(false);
  }

  #refuse(scene: Scene, error: Error): void {
    const now = this.#store.state.scene;
    if (now.data !== scene.data || now.panels !== scene.panels) return;
    const notice = { text: error.message };
    if (this.#accepted && this.#accepted !== scene) {
      this.#store.update({ notice, playing: false, editing: null, scene: this.#accepted });
    } else {
      this.#hopeless = pictureInputs(this.#store.state);
      this.#store.update({ notice, playing: false });
    }
  }

  async #show(detailed: boolean): Promise<void> {
    const runs = this.#runs;
    const { scene: wanted } = this.#store.state;
    const current = this.#isLoaded(wanted);
    if (current && wanted.step > lastStep(runs)) {
      this.#store.update({ scene: { ...wanted, step: lastStep(runs) } });
    }
    const { state } = this.#store;
    const { scene, plotSize } = state;
    const controller = new AbortController();
    this.#request = { controller, detailed };
    try {
      const bounds = visibleBounds({ scene, runs, plotSize });
      const request = { step: scene.step, layers: scene.layers, bounds, plotSize, detailed };
      const pictures = await this.#worker.call("showStage", request, { signal: controller.signal });
      if (current) {
        this.#shown = { inputs: pictureInputs(state), detailed };
        this.#accepted = scene;
      }
      const scores = runs === state.runs ? {} : { scores: this.#scoresSoFar() };
      this.#store.update({ runs, pictures, busy: false, ...scores });
    } finally {
      this.#request = null;
    }
    this.#keepSurveying();
  }

  #scoresSoFar(): Scores[][] {
    return this.#runs.map((run) => this.#scores.get(run) ?? []);
  }

  /** In the worker's spare time, lays checkpoints and scores them for the charts. */
  #keepSurveying(): void {
    const { visible, runs, section } = this.#store.state;
    if (!visible) this.#stopSurvey();
    if (!visible || this.#survey || !this.#loaded || runs !== this.#runs) return;
    this.#survey = new AbortController();
    const onProgress = (found: Scores[][]): void => {
      runs.forEach((run, index) => {
        const scores = [...(this.#scores.get(run) ?? []), ...(found[index] ?? [])];
        this.#scores.set(
          run,
          scores.sort((first, second) => first.step - second.step),
        );
      });
      this.#store.update({ scores: this.#scoresSoFar() });
    };
    const known = this.#scoresSoFar().map((scores) => scores.map(({ step }) => step));
    this.#worker
      .call(
        "surveyStage",
        { known, fine: section === "measures" },
        { signal: this.#survey.signal, background: true, onProgress },
      )
      .catch((error: unknown) => this.#failed(error));
  }

  #stopSurvey(): void {
    this.#survey?.abort();
    this.#survey = null;
  }

  #forgetRuns(): void {
    this.#stopSurvey();
    this.#loaded = null;
    this.#shown = null;
  }

  #failed(error: unknown): void {
    if (!(error instanceof Error)) throw error;
    if (error.name === "AbortError" || error instanceof EngineCrash) return;
    this.#hopeless = pictureInputs(this.#store.state);
    this.#store.update({ notice: { text: error.message }, playing: false });
  }

  /** The scene lives on this thread, so a new worker can replay it. */
  #recover(crash: EngineCrash): void {
    const again = performance.now() - this.#lastCrash < CRASH_LOOP_MS;
    this.#lastCrash = performance.now();
    this.#forgetRuns();
    if (again) this.#hopeless = pictureInputs(this.#store.state);
    const outcome = again
      ? "It has stopped twice in a row, and will start again when you change something."
      : "It has been restarted.";
    const text = `${crash.message} ${outcome} Your data and settings are kept.`;
    this.#store.update({ notice: { text }, ...(again && { playing: false }) });
    void this.#work();
  }
}
