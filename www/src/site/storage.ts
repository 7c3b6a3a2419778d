/** Scenes in IndexedDB, for a tab to find after a reload, and the theme. Where storage is refused, nothing is kept. */

const STORE = "scenes";
const THEME = "newton-smith theme";
/** Older scenes belong to closed tabs, and someone's data should not linger. */
const KEEP_MS = 7 * 24 * 60 * 60 * 1000;

/** Begins with the time, so that old tabs form a range of keys. */
export type TabId = [opened: number, random: number];
/** A tab keeps one scene for each kind of data that it has shown. */
type SceneKey = [...TabId, kind: string];

export const newTabId = (): TabId => [Date.now(), Math.random()];

async function transact<Result>(
  use: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open("newton-smith", 1);
    opening.onupgradeneeded = (): unknown => opening.result.createObjectStore(STORE);
    opening.onsuccess = (): void => resolve(opening.result);
    opening.onerror = (): void => reject(opening.error);
  });
  return new Promise<Result>((resolve, reject) => {
    const transaction = database.transaction(STORE, "readwrite");
    const request = use(transaction.objectStore(STORE));
    transaction.oncomplete = (): void => resolve(request.result);
    transaction.onabort = (): void => reject(transaction.error);
  }).finally(() => database.close());
}

/** Returns whether the scene was kept. */
export function keep(key: SceneKey, text: string): Promise<boolean> {
  return transact((store) => store.put(text, key)).then(
    () => true,
    () => false,
  );
}

export function recall(key: SceneKey): Promise<string | undefined> {
  return transact<string | undefined>((store) => store.get(key)).catch(() => undefined);
}

export function forgetOld(): Promise<void> {
  return transact((store) => store.delete(IDBKeyRange.upperBound([Date.now() - KEEP_MS]))).catch(
    () => {},
  );
}

/** In local storage, which can be read before the first picture is painted. */
export function keepTheme(theme: "light" | "dark"): void {
  try {
    localStorage.setItem(THEME, theme);
  } catch {
    // The choice then lasts until the reload.
  }
}

export function recallTheme(): "light" | "dark" | null {
  try {
    const theme = localStorage.getItem(THEME);
    return theme === "light" || theme === "dark" ? theme : null;
  } catch {
    return null;
  }
}
