import { Refusal } from "./api/client.ts";
import type { Draft } from "./form/drafts.ts";

/* The service stores no table. The browser keeps the last few, each under an address, so that a reload fits it again. */

const STORE = "tables";
const MOST_KEPT = 20;

export interface KeptTable {
  /** Sorts by age. */
  id: string;
  name: string;
  contents: Blob;
  draft: Draft;
  confidence: string;
}

/** The signal of the showing that the address now belongs to. */
let linkedWhile: AbortSignal | undefined;

export function newTableId(): string {
  return Date.now().toString(36) + crypto.getRandomValues(new Uint16Array(1))[0].toString(36);
}

/** The table that the address bar names. */
export function linkedTable(): string | undefined {
  return /^#table=(\w+)$/.exec(location.hash)?.[1];
}

/** Puts a table in the address bar for as long as it is shown. */
export function linkTable(id: string, shown: AbortSignal): void {
  if (id !== linkedTable()) history.pushState(null, "", `#table=${id}`);
  linkedWhile = shown;
  const unlink = (): void => {
    if (linkedWhile === shown && linkedTable() === id) history.pushState(null, "", location.pathname);
  };
  // What is shown next may have an address of its own, and sets that first.
  shown.addEventListener("abort", () => setTimeout(unlink));
}

/** Resolves to whether it is kept. A browser may have no room, or allow no storage. */
export async function keepTable(table: KeptTable): Promise<boolean> {
  const put = (store: IDBObjectStore): IDBRequest => {
    store.put(table);
    const ids = store.getAllKeys();
    ids.onsuccess = (): void => {
      for (const id of ids.result.slice(0, -MOST_KEPT)) store.delete(id);
    };
    return ids;
  };
  return transact("readwrite", put).then(
    () => true,
    () => false,
  );
}

export async function keptTable(id: string): Promise<KeptTable> {
  const table = await transact<KeptTable | undefined>("readonly", (store) => store.get(id)).catch(() => undefined);
  if (table) return table;
  const detail = `A table is kept only in the browser that fitted it, among the last ${MOST_KEPT}. Choose its file again.`;
  throw new Refusal({ code: "not-found", detail });
}

async function transact<T>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open("heterocheb");
    opening.onupgradeneeded = (): unknown => opening.result.createObjectStore(STORE, { keyPath: "id" });
    opening.onsuccess = (): void => resolve(opening.result);
    opening.onerror = (): void => reject(opening.error);
  });
  return new Promise<T>((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    const request = ask(transaction.objectStore(STORE));
    transaction.oncomplete = (): void => resolve(request.result);
    transaction.onabort = (): void => reject(transaction.error);
  }).finally(() => database.close());
}
