import type { Moments } from "../math/statistics/moments.ts";
import type { Answer, Plan } from "./samples.ts";

/** All that a method knows of the function: one group of moments for each entry of the plan, and each output. */
export interface Oracle {
  (plan: Plan): Promise<Moments>;
  /** When a run is repeated from its journal: the round that came next, if there was one. */
  recall?(): Answer | undefined;
}
