import { fetchJob, isGone } from "../../api/client.ts";
import { jobEvents } from "../../api/events.ts";
import type { Job, JobApproximation } from "../../api/types.ts";

/* The jobs that a job was resumed from, and as. */

/** The latest job that goes on from this one's samples, unless it has been deleted. */
export async function successorOf({ resumedAs }: Job, signal: AbortSignal): Promise<Job | undefined> {
  if (!resumedAs) return undefined;
  const next = await fetchJob(resumedAs, signal).catch((error) => (isGone(error) ? undefined : Promise.reject(error)));
  return next && ((await successorOf(next, signal)) ?? next);
}

/** The last fit of a job's inherited samples. It stands in until the job has an estimate, which at a bench may take days. */
export async function inheritedEstimate(job: Job, signal: AbortSignal): Promise<JobApproximation | undefined> {
  if (!job.resumedFrom) return undefined;
  for await (const event of jobEvents(job.resumedFrom, signal)) {
    if (event.name === "estimate") return asEstimate(event.data);
    if (event.name === "end")
      return event.data.result ? asEstimate(event.data.result) : inheritedEstimate(event.data, signal);
  }
  return undefined;
}

/** Without what was true only of the other job's end and goal. */
function asEstimate(fit: JobApproximation): JobApproximation {
  const bare = { id: undefined, stoppedBy: undefined, warnings: undefined, goal: undefined, found: undefined };
  if (!("outputs" in fit)) return { ...fit, ...bare };
  const outputs = Object.entries(fit.outputs).map(([name, one]) => [name, { ...one, ...bare }]);
  return { ...fit, ...bare, outputs: Object.fromEntries(outputs) };
}
