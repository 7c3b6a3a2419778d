/** Immutable state, and watchers that run when the part they select changes. */
export class Store<State extends object> {
  #state: State;
  readonly #watchers = new Set<() => void>();

  constructor(state: State) {
    this.#state = state;
  }

  get state(): State {
    return this.#state;
  }

  update(patch: Partial<State>): void {
    this.#state = { ...this.#state, ...patch };
    for (const watcher of this.#watchers) watcher();
  }

  /** Calls `react` now, and whenever one of the selected values is replaced. Returns how to stop. */
  watch<const Values extends readonly unknown[]>(
    select: (state: State) => Values,
    react: NoInfer<(...values: Values) => void>,
  ): () => void {
    let seen: Values | undefined;
    const watcher = (): void => {
      const values = select(this.#state);
      if (seen && sameItems(seen, values)) return;
      seen = values;
      react(...values);
    };
    this.#watchers.add(watcher);
    watcher();
    return () => this.#watchers.delete(watcher);
  }
}

export function sameItems(first: readonly unknown[], second: readonly unknown[]): boolean {
  return first.length === second.length && first.every((item, i) => Object.is(item, second[i]));
}
