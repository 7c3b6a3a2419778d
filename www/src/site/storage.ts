/** Saved scenes in IndexedDB, one for each tab. Where storage is refused, nothing is kept. */

const STORE = "scenes";
/** Older scenes belong to closed tabs, and someone's data should not linger. */
const KEEP_MS = 7 * 24 * 60 * 60 * 1000;

/** Keys begin with the time, so that old ones form a range. */
export type SceneKey = [created: number, random: number];

export const newKey = (): SceneKey => [Date.now(), Math.random()];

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

export function forget(key: SceneKey | IDBKeyRange): Promise<void> {
  return transact((store) => store.delete(key)).catch(() => {});
}

export function forgetOld(): Promise<void> {
  return forget(IDBKeyRange.upperBound([Date.now() - KEEP_MS]));
}
