import type { Moments, Variances } from "../math/statistics/moments.ts";
import type { Labels } from "./labels.ts";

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

/** Everything sampled so far, a group for each distinct x, rising. `asked` counts the missing values too. */
export interface Nodes extends Moments {
  x: Float64Array;
  asked: Float64Array;
}

/** The variance of one sample at each node, and what else the estimate must know of their law. */
export interface Noise extends Variances {
  /** Only if there are rare events. */
  events?: {
    /** For each node, the variance that its own samples show, over the pooled one. */
    excess: Float64Array;
    /** For each node, the bias from events that it may have missed, where `variance` does not allow for them. */
    unseenBias: Float64Array;
    /** For each node, how far the mean may step beside it, because the events seem to end there. */
    steps: Float64Array;
  };
}

/** Everything that a fit is made from. */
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

/** Samples in a space. The x of their nodes and answers are `labels`. */
export interface Dataset extends Samples {
  labels: Labels;
}

export function joinPlans(plans: readonly Plan[]): Plan {
  const column = (name: keyof Plan): Float64Array => Float64Array.from(plans.flatMap((plan) => [...plan[name]]));
  return { x: column("x"), count: column("count") };
}
