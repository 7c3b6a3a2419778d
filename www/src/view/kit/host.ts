import type { Playground } from "../../state/playground.js";
import type { State } from "../../state/state.js";
import type { Store } from "../../state/store.js";

/** What a chart or sketch needs of the view that holds it: its theme, lifetime and styles. */
export interface Host {
  readonly playground: Playground;
  readonly store: Store<State>;
  addStyles(css: string): void;
}
