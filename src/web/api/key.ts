import { withStorage } from "./storage.ts";

const ITEM = "heterocheb-api-key";

/** Without storage, it lasts until the page is reloaded. */
let key = withStorage("sessionStorage", (storage) => storage.getItem(ITEM)) ?? "";

export function apiKey(): string {
  return key;
}

export function setApiKey(text: string): void {
  key = text.trim();
  withStorage("sessionStorage", (storage) => storage.setItem(ITEM, key));
}
