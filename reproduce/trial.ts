import { type ApproximateOptions, approximate, type RunResult } from "../src/index.ts";

/** One run. Results are kept by the thousand, so they list their nodes only on request. */
export type Trial = ApproximateOptions & { withNodes?: true };

/** Also the entry of the worker threads. */
export default async function runTrial({ withNodes, ...request }: Trial): Promise<RunResult> {
  const result = await approximate(request);
  return withNodes ? result : { ...result, nodes: undefined };
}
