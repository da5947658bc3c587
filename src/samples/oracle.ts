import type { Answer, Plan } from "./samples.ts";
import type { Moments } from "../math/statistics/moments.ts";

/** All that a method knows of the function: one group of moments for each entry of the plan. */
export type Oracle = (plan: Plan) => Promise<Moments>;

/** The oracle, with all of its answers kept after those `inherited`. An error code shows only in the single answers. */
export function recording(oracle: Oracle, inherited: readonly Answer[] = []): { oracle: Oracle; answers: Answer[] } {
  const answers = [...inherited];
  return {
    answers,
    async oracle(plan) {
      const moments = await oracle(plan);
      answers.push({ plan, moments });
      return moments;
    },
  };
}
