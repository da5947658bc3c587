// A browser that blocks cookies refuses storage too. The page then does without.

type Place = "sessionStorage" | "localStorage";

export function recall(place: Place, item: string): string | undefined {
  try {
    return window[place].getItem(item) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(place: Place, item: string, text: string): void {
  try {
    window[place].setItem(item, text);
  } catch {}
}
