import type { Domain } from "../math/chebyshev/domain.ts";
import type { YScale } from "../math/link.ts";
import type { Goal } from "../results/found.ts";
import type { EveryEstimate, Method, OneOrSeveral } from "../results/types.ts";
import type { Output } from "../samples/outputs.ts";
import type { Answer } from "../samples/samples.ts";
import type { Split } from "../space/breaks.ts";
import type { Region, Space } from "../space/space.ts";

export const MIN_BUDGET = 16;
/** `noisy-chebtrunc` has a node for each sample, so this limits its budget too. */
export const MAX_NODES = 2 ** 22 + 1;
export const MIN_NODES = 4;

/** A request once it is validated and its defaults are filled in, as it is for one of its outputs. */
export interface Options extends Region {
  method: Method;
  budget: number;
  confidence: number;
  dependentNoise?: boolean;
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
  roundSize?: number;
  /** Whether the run seeks an optimum, of whichever output. It then goes on where the oracle gives no value. */
  seeksOptimum?: boolean;
  yScale?: YScale;
  split?: Split;
  /** The oracle has no noise, so no x is sampled twice. */
  deterministic?: boolean;
  /** Where each plan is a person's trip to the bench: the last of so many takes all that is left of the budget. */
  mostRounds?: number;
  /** Samples of an earlier run, at any x of the domain. They count towards the budget. */
  inherited?: readonly Answer[];
  /** Samples that the user had before the run. They come first among the inherited ones. */
  start?: Answer;
  /** The name of the output that these options are for, if the request has `outputs`. */
  output?: string;
  /** Whether each estimate has a band too, which costs about as much as a fit that steers. */
  withBands?: boolean;
  /** Whether an estimate that no round needs is worth its time. By default it is. */
  hasTimeToEstimate?: () => boolean;
}

/** The options of a whole run. */
export interface RunOptions extends Omit<Options, "tolerance" | "output"> {
  outputs?: readonly Output[];
  tolerance?: number | Record<string, number>;
  /** Told the approximation so far after each round. Listening does not change the result. */
  onEstimate?: (estimate: OneOrSeveral<EveryEstimate>) => void;
}

/** Where only other outputs have a tolerance, this one's is infinite. */
export function optionsOfEach({ outputs, tolerance, goal, ...options }: RunOptions): Options[] {
  return (outputs ?? [undefined]).map((output, k) => ({
    ...options,
    output: output?.name,
    seeksOptimum: goal !== undefined && goal.type !== "crossing",
    yScale: output?.yScale ?? options.yScale,
    tolerance:
      typeof tolerance === "object"
        ? (new Map(Object.entries(tolerance)).get(output?.name ?? "") ?? Infinity)
        : tolerance,
    goal: (goal?.output === undefined ? k === 0 : goal.output === output?.name) ? goal : undefined,
  }));
}

/** The options of a method in one variable. Its domain has the x scale. */
export type LineOptions = Options & { domain: Domain };

export function lineOptions(options: Options, { domains, variables }: Space): LineOptions {
  return { ...options, domain: domains[0], step: variables[0].step };
}

/** A new node gets at least this many samples, so that its noise can be seen. */
export const LEAST_REPEATS = 2;
