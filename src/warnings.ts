import type { Domain } from "./math/chebyshev/domain.ts";
import { clamp } from "./math/statistics/arrays.ts";

export const WARNING_CODES = [
  "unresolved",
  "missing-values",
  "no-variation",
  "drift",
  "tolerance-not-reached",
  "sparse-data",
  "outliers",
  "correlated-noise",
  "several-blocks",
  "wide-domain",
  "wide-range",
  "possible-crossing",
  "negative-base",
  "outside-region",
  "changed-oracle",
  "other-settings",
  "infeasible",
] as const;

export interface Warning {
  code: (typeof WARNING_CODES)[number];
  message: string;
}

/** A size, to the two digits that a message needs. */
export function roughly(value: number): string {
  return String(Number(value.toPrecision(2)));
}

/** An x, with enough digits to place it within a thousandth of the domain. */
export function quote(x: number, [a, b, scale]: Domain): string {
  return toThousandthOf(scale === "log" ? x * Math.min(1, Math.log(b / a)) : b - a, x, [a, b]);
}

/** An x to within a thousandth of a width. It is rounded to 0 only if its range holds 0. */
export function toThousandthOf(width: number, x: number, [low, high]: Domain): string {
  const decimals = 3 - Math.floor(Math.log10(width || 1));
  if (Math.abs(x) < 10 ** -decimals / 2) return low <= 0 && high >= 0 ? "0" : roughly(x);
  return String(Number(x.toPrecision(clamp(decimals + Math.floor(Math.log10(Math.abs(x))) + 1, 1, 17))));
}

/** A warning that f is not resolved, with a finding that goes on from those words. */
export function unresolved(finding: string): Warning[] {
  return [{ code: "unresolved", message: `f is not resolved${finding}. Until then errorBound is only an estimate.` }];
}
