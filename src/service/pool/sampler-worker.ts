import { on } from "node:events";
import type { MessagePort } from "node:worker_threads";
import { openHttpSource } from "../../oracles/http/http-source.ts";
import type { HttpSpec } from "../../oracles/http/spec.ts";
import { toOracle } from "../../oracles/to-oracle.ts";
import { type JobEnd, type JobTask, type Pass, runJob } from "./job-task.ts";
import type { MethodMessage } from "./method-worker.ts";
import { fromOutcome, type Outcome, toOutcome } from "./outcome.ts";

export type SamplerTask = JobTask & { spec: HttpSpec; method: MessagePort };

/**
 * The entry point of the threads that call HTTP oracles. They never fit: a blocked event loop would send no calls, and
 * would run out the deadlines of those whose replies have come.
 */
export default function perform(job: SamplerTask): Promise<Outcome<JobEnd>> {
  // Closing the port ends the method at its next plan.
  return toOutcome(() => runJob(job, (pass) => answerPlans(job, pass))).finally(() => job.method.close());
}

async function answerPlans(
  { request: { seed, missing, variables, outputs }, spec, policy, firstCall, method }: SamplerTask,
  { signal, journalled, report }: Pass,
): Promise<string> {
  const source = openHttpSource(spec, policy, (attempt) => report({ attempt }), variables);
  const oracle = toOracle(journalled(source), { seed, missing, outputs, signal, firstCallIndex: firstCall });
  try {
    const messages = on(method, "message", { close: ["close"], signal }) as AsyncIterable<[MethodMessage]>;
    for await (const [message] of messages)
      if ("plan" in message) method.postMessage(await oracle(message.plan));
      else if ("estimate" in message) report(message);
      else return fromOutcome(message);
    throw new Error("The method's thread crashed");
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    await source.close();
  }
}

export function ping(): void {}
