import { type JobEnd, runJob } from "./job-task.ts";
import { type Outcome, toOutcome } from "./outcome.ts";

/** The entry point of the threads that run jobs. */
export default function perform(job: Parameters<typeof runJob>[0]): Promise<Outcome<JobEnd>> {
  return toOutcome(() => runJob(job));
}

export function ping(): void {}
