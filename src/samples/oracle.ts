import type { Moments } from "../math/statistics/moments.ts";
import type { Plan } from "./samples.ts";

/** All that a method knows of the function: one group of moments for each entry of the plan, and each output. */
export type Oracle = (plan: Plan) => Promise<Moments>;
