import type { Moments } from "../math/statistics/moments.ts";
import type { Nodes } from "./nodes.ts";
import type { Noise } from "../models/curve/noise/noise.ts";

/** Sample x[i], count[i] ≥ 1 times, for each i in this order. An x may come more than once. */
export interface Plan {
  /** With several variables, the coordinates of each entry in turn. */
  x: Float64Array;
  count: Float64Array;
}

/** A plan together with its answer. What `plan.count` has over `moments.count` are missing values. */
export interface Answer {
  plan: Plan;
  moments: Moments;
}

/** Everything that an estimate is made from. */
export interface Samples {
  /** In the order taken, if `timed`. */
  answers: readonly Answer[];
  /** The answers, gathered by x. */
  nodes: Nodes;
  /** Whether the order of the answers is that of time, so that drift can be seen. */
  timed: boolean;
  /** The variance of one sample at each node that has a value, if it is known and need not be learnt. */
  noise?: Noise;
}

export function joinPlans(plans: readonly Plan[]): Plan {
  const column = (name: keyof Plan): Float64Array => Float64Array.from(plans.flatMap((plan) => [...plan[name]]));
  return { x: column("x"), count: column("count") };
}
