import { norm } from "../../math/linear/vectors.ts";
import type { Site } from "../../models/field.ts";
import type { Found, Interval } from "../../results/found.ts";
import type { Candidates } from "./candidates.ts";

/** f at one site, or its difference from f at another. */
export interface Contrast {
  at: Site;
  less?: Site;
  /** The weight of its log variance in the design, once that variance is this share of the present one. */
  worth(share: number): number;
}

/** What a field says of a goal. */
export interface Search {
  /** With y on the scale of the fit. */
  found: Found<number[]>[];
  /** Intervals where nothing points to a crossing, but the samples are too few to rule one out. */
  doubts?: Found<number[]>[];
  /** What further samples should measure better to narrow it down, and where they may be taken. */
  needs(): { contrasts: Contrast[]; places: Site[] };
  candidates: Candidates;
}

/** Where f lies at a site, if its error is at most `level` deviations and what all sites share. */
export function rangeAt({ value, loose, slack }: Site, level: number, unseenError: number): Interval {
  const margin = level * norm(loose) + slack + unseenError;
  return [value - margin, value + margin];
}

/**
 * About the chance that a contrast, now so many deviations from 0, has the other sign once its variance is this share of the
 * present one. The tails are as wide as for twice the variance, since its estimate will move too.
 */
export function chanceOfError(deviations: number, share: number): number {
  return Math.exp(-(deviations * deviations) / (4 * share));
}
