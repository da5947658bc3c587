import { on } from "node:events";
import type { MessagePort } from "node:worker_threads";
import { Failure } from "../../failure.ts";
import { indexJournal } from "../../oracles/journal/entries.ts";
import { inheritedBy } from "../../oracles/journal/replay.ts";
import { runOnOracle } from "../../runs/run.ts";
import type { Oracle } from "../../samples/oracle.ts";
import type { Plan } from "../../samples/samples.ts";
import type { EstimateReport, JobInput } from "./job-task.ts";
import { type Outcome, toOutcome } from "./outcome.ts";
import { type Planned, planJob } from "./round-tasks.ts";

export type MethodTask = JobInput & { sampler: MessagePort };

/** To the sampler, which answers each plan with its moments. The last is the result as JSON, or the failure. */
export type MethodMessage = { plan: Plan } | EstimateReport | Outcome<string>;

/** Nobody looks at the progress of a run that has waited for less than this. */
const WATCHED_AFTER_MS = 250;

/** The entry point of the threads that plan and fit for jobs on HTTP oracles. Their oracle is a port to the sampler. */
export default async function perform({ id, request, journal, firstCall, sampler }: MethodTask): Promise<void> {
  const send = (message: MethodMessage): void => sampler.postMessage(message);
  const answers = on(sampler, "message", { close: ["close"] });
  const start = performance.now();
  let waited = 0;
  const oracle: Oracle = async (plan) => {
    const sent = performance.now();
    send({ plan });
    const { done, value } = await answers.next();
    waited += performance.now() - sent;
    if (done) throw new Failure("conflict", "The job has stopped.");
    return value[0];
  };

  const outcome = await toOutcome(async () => {
    const result = await runOnOracle(request, oracle, {
      inherited: firstCall > 0 ? [...inheritedBy(firstCall, indexJournal(journal).entries)] : [],
      // Where the oracle is quicker than the planning, an extra estimate would only delay the result.
      hasTimeToEstimate: () => waited > Math.max(WATCHED_AFTER_MS, (performance.now() - start) / 2),
      onEstimate: (estimate) => send({ estimate: JSON.stringify(estimate), samplesUsed: estimate.samplesUsed }),
    });
    return JSON.stringify({ id, ...result });
  }).catch((error) => {
    sampler.close();
    throw error;
  });
  send(outcome);
}

export function plan(job: Parameters<typeof planJob>[0]): Promise<Outcome<Planned>> {
  return toOutcome(() => planJob(job));
}

export function ping(): void {}
