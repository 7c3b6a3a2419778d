/** Keeps the address bar a link to the scene, and the user's own data safe across a reload. */
import type { NewtonSmithElement } from "../element.js";
import { forgetOld, keep, newTabId, recall, type TabId } from "./storage.js";

const QUIET_MS = 200;

/** Kept with the history entry, so that a reload finds its data and a fresh visit does not. */
interface Stored {
  tab: TabId;
  /** The kinds of data that have a scene in storage, the one on show last. */
  kinds: string[];
}

function isReload(): boolean {
  const [entry] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return entry?.type === "reload";
}

export function followAddress(element: NewtonSmithElement): void {
  // A duplicated tab inherits its history, and must not write over its twin's data.
  const tab: TabId = (isReload() && history.state?.tab) || newTabId();
  let kinds: string[] = [];
  let showing = "target";
  let touched = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let queue = Promise.resolve();

  async function open(): Promise<void> {
    const code = new URLSearchParams(location.hash.slice(1)).get("scene");
    element.removeAttribute("scene");
    if (code !== null) element.setAttribute("scene", code);
    const stored: Stored | null = history.state;
    // Opening each in turn puts them all back in the menu of data.
    for (const kind of stored?.kinds ?? []) {
      const text = stored && (await recall([...stored.tab, kind]));
      if (!text) continue;
      await element.open(text).catch(() => {});
      await store(kind, text);
    }
  }

  async function store(kind: string, text: string): Promise<boolean> {
    const kept = await keep([...tab, kind], text);
    if (kept) kinds = [...kinds.filter((other) => other !== kind), kind];
    return kept;
  }

  async function record(): Promise<void> {
    const kind = showing;
    // Both are taken at one moment, or an edit on the way would reach the address and not the store.
    const [text, hash] = await Promise.all([
      element.save(),
      // A drawing too large for a link leaves the address bare.
      element.link().then(
        (link) => new URL(link).hash,
        () => "",
      ),
    ]);
    // Other data came meanwhile, and their own record follows.
    if (kind !== showing) return;
    const kept = (kind !== "target" || kinds.length > 0) && (await store(kind, text));
    const stored: Stored | null = kept ? { tab, kinds } : null;
    history.replaceState(stored, "", location.pathname + location.search + hash);
  }

  function schedule(): void {
    clearTimeout(timer);
    if (!touched) return;
    timer = setTimeout(() => {
      // A sandboxed frame has no history to write to.
      queue = queue.then(record).catch(() => {});
    }, QUIET_MS);
  }

  const touch = (): void => {
    touched = true;
  };
  for (const type of ["pointerdown", "keydown"]) element.addEventListener(type, touch, true);
  element.addEventListener("scenechange", (event) => {
    showing = (event as CustomEvent<{ data: string }>).detail.data;
    touch();
    schedule();
  });
  element.addEventListener("pause", schedule);
  element.addEventListener("step", () => element.playing || schedule());
  addEventListener("hashchange", () => {
    clearTimeout(timer);
    queue = open();
  });
  queue = open().then(forgetOld);
}
