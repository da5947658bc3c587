import { recall, remember } from "../storage.ts";

const ITEM = "heterocheb-api-key";

/** Without storage, it lasts until the page is reloaded. */
let key = recall("sessionStorage", ITEM) ?? "";

export function apiKey(): string {
  return key;
}

export function setApiKey(text: string): void {
  key = text.trim();
  remember("sessionStorage", ITEM, key);
}
