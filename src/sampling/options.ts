import type { Split } from "../space/breaks.ts";
import type { Answer } from "../samples/samples.ts";
import type { Domain } from "../math/chebyshev/domain.ts";
import type { YScale } from "../math/link.ts";
import type { Goal } from "../results/found.ts";
import type { AnyEstimate } from "../results/types.ts";

export const METHODS = ["adaptive", "hetero-chebtrunc", "known-sigma", "noisy-chebtrunc", "equal-repeats"] as const;
export type Method = (typeof METHODS)[number];

export const MIN_BUDGET = 16;
/** `noisy-chebtrunc` has a node for each sample, so this limits its budget too. */
export const MAX_NODES = 2 ** 22 + 1;
export const MIN_NODES = 4;

/** A request once it is validated and its defaults are filled in. */
export interface Options {
  method: Method;
  budget: number;
  domain: Domain;
  confidence: number;
  dependentNoise: boolean;
  seed: number;
  maxDegree?: number;
  /** For `known-sigma`. */
  sigma?: (x: number) => number;
  /** For the methods that repeat samples on a fixed grid. */
  nodes?: number;
  /** For `hetero-chebtrunc`. */
  presampleFraction?: number;
  /** This and the rest are for `adaptive`. */
  tolerance?: number;
  goal?: Goal;
  step?: number;
  /** The x scale is the domain's own. */
  yScale?: YScale;
  split?: Split;
  /** The oracle has no noise, so no x is sampled twice. */
  deterministic?: boolean;
  /** Where each plan is a person's trip to the bench: the last of so many takes all that is left of the budget. */
  mostRounds?: number;
  /** Samples of an earlier run, at any x of the domain. They count towards the budget. */
  inherited?: readonly Answer[];
  /** Told the approximation so far after each round. Listening does not change the result. */
  onEstimate?: (estimate: AnyEstimate) => void;
  /** Whether that has a band too, which costs about as much as a fit that steers. */
  withBands?: boolean;
}
