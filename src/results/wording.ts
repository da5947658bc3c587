import type { YScale } from "../math/link.ts";

/** What follows the figure of an error bound, to say what it bounds. */
export const BOUND_UNITS: Record<YScale, string> = { linear: "", log: " in ln y", logit: " in logit y" };

export function count(value: number): string {
  return value.toLocaleString("en-US");
}
