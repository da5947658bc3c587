import type { Job, JobApproximation } from "../../api/types.ts";
import { listOutputs } from "../output-choice.ts";
import { showApproximation } from "../result.ts";

export { holdOutput } from "../output-choice.ts";

/** Names a job's outputs before any has an estimate. */
export function offerOutputs({ request: { outputs, goal } }: Job): void {
  listOutputs(
    outputs?.map(({ name }) => name),
    goal,
  );
}

export function showOutput(whole: JobApproximation, { request: { oracle } }: Job, shown: AbortSignal): Promise<void> {
  return showApproximation(whole, oracle, shown);
}
