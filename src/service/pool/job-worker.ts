import { run } from "../../runs/run.ts";
import { type JobEnd, type JobTask, runJob } from "./job-task.ts";
import { type Outcome, toOutcome } from "./outcome.ts";

/** The entry point of the threads that run synthetic jobs, whose sampling is computing too. */
export default function perform(job: JobTask): Promise<Outcome<JobEnd>> {
  return toOutcome(() =>
    runJob(job, async ({ signal, inherited, journalled, report }) => {
      const result = await run(job.request, {
        signal,
        inherited,
        policy: job.policy,
        wrapSource: journalled,
        firstCallIndex: job.firstCall,
        onEstimate: (estimate) => report({ estimate: JSON.stringify(estimate), samplesUsed: estimate.samplesUsed }),
      });
      return JSON.stringify({ id: job.id, ...result });
    }),
  );
}
