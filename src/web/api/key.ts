const ITEM = "heterocheb-api-key";

let key = withStorage((storage) => storage.getItem(ITEM)) ?? "";

export function apiKey(): string {
  return key;
}

export function setApiKey(text: string): void {
  key = text.trim();
  withStorage((storage) => storage.setItem(ITEM, key));
}

/** A browser that blocks cookies refuses storage too. The key then lasts until the page is reloaded. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
