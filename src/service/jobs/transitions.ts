import { randomUUID } from "node:crypto";
import type { FailureData } from "../pool/outcome.ts";
import type { Job } from "./job.ts";

/*
 * Every change of a job's status, as the fields that it sets:
 *
 *   queued ⇄ running → succeeded | failed        queued | running | waiting → cancelled
 *   running → waiting → queued                   for each round of ask and tell
 *
 * A running job is queued again when its instance drains, and a cancelled one when the client that left it returns.
 * A correction queues a job that runs, has succeeded or has failed.
 */

/** A job that takes its thread or process down this often without gaining a sample is the likely cause. */
const MAX_CRASHES = 25;

export function queued(): Pick<Job, "status" | "ticket"> & Partial<Job> {
  return {
    status: "queued",
    ticket: randomUUID(),
    lease: undefined,
    abandoned: undefined,
    endedAt: undefined,
    error: undefined,
  };
}

/** A job that is running already has lost its runner. */
export function started({ status, crashes, samplesUsed }: Job): Partial<Job> {
  if (status === "queued") return { status: "running", lease: randomUUID(), retrying: undefined };
  const count = crashes?.samplesUsed === samplesUsed ? crashes.count + 1 : 1;
  if (count < MAX_CRASHES) return { lease: randomUUID(), retrying: undefined, crashes: { count, samplesUsed } };
  return failed({
    code: "internal",
    detail: `The job's worker crashed ${count} times in a row without gaining a sample; the service's log may say why. Its samples are kept for a resume.`,
  });
}

export function waiting(): Partial<Job> {
  return { status: "waiting", lease: undefined };
}

export function succeeded(): Partial<Job> {
  return ended("succeeded");
}

export function failed(error: FailureData): Partial<Job> {
  return { ...ended("failed"), error };
}

export function cancelled({ abandoned }: Pick<Job, "abandoned"> = {}): Partial<Job> {
  return { ...ended("cancelled"), abandoned };
}

function ended(status: Job["status"]): Partial<Job> {
  return { status, lease: undefined, endedAt: Date.now() };
}
