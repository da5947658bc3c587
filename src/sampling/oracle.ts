import type { Moments } from "../math/statistics/moments.ts";

/** Sample x[i], count[i] ≥ 1 times, for each i in this order. An x may come more than once. */
export interface Plan {
  x: Float64Array;
  count: Float64Array;
}

/** All that a method knows of the function: one group of moments for each entry of the plan. */
export type Oracle = (plan: Plan) => Promise<Moments>;

/** A plan together with its answer. What `plan.count` has over `moments.count` are missing values. */
export interface Answer {
  plan: Plan;
  moments: Moments;
}
