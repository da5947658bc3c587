import { Failure } from "../../failure.ts";
import type { Round } from "../../oracles/ask-tell/round.ts";
import type { Outcome } from "../../oracles/http/fault.ts";
import type { ResolvedRequest } from "../../runs/request/request.ts";
import { samplesAtStart } from "../../runs/request/start.ts";
import type { FailureData } from "../pool/outcome.ts";

export const JOB_STATUSES = ["queued", "running", "succeeded", "failed", "cancelled"] as const;

/** A stored run. It is kept as JSON, so a change here is a change of the store's format version. */
export interface Job {
  id: string;
  /** Who may see it. */
  owner: string;
  /** Whose limit of active jobs it counts against. */
  client: string;
  /** Of the request that made it, where that had an Idempotency-Key. */
  fingerprint?: string;
  /** Made for a client that waits for it, and cancelled if that client leaves. */
  synchronous: boolean;
  createdAt: number;
  resumedFrom?: string;
  /** The latest job that was resumed from this one. */
  resumedAs?: string;

  request: ResolvedRequest;
  /** The journal's calls below this index are inherited samples; the method's own calls start here. */
  firstCall: number;

  /** The latest round of ask and tell. It is open only while the job waits, or was cancelled as it waited. */
  round?: Round;

  /** A job that waits for its caller's samples has no runner. Clients see it as running. */
  status: (typeof JOB_STATUSES)[number] | "waiting";
  /** New each time that the job is queued; a queue entry with another is stale. */
  ticket: string;
  /** New each time that the job is started, and absent unless it runs. Only its holder may write. */
  lease?: string;
  /** In the journal. The store keeps it there, and fills it in here. */
  samplesUsed: number;
  /** How many samples the stored estimate rests on. */
  estimatedAt?: number;
  /** Crashes in a row that found the journal at the same length. */
  crashes?: { count: number; samplesUsed: number };
  /** The attempts to call its oracle that have failed since the last answer. */
  retrying?: { failures: number; outcome: Exclude<Outcome, "ok"> };
  /** Cancelled only because its client left. */
  abandoned?: boolean;
  error?: FailureData;
  endedAt?: number;
}

/** What to change in a job, or nothing where it is to stay as it is. */
export type Change = (job: Job) => Partial<Job> | undefined;

export function needsRunner({ status }: Pick<Job, "status">): boolean {
  return status === "queued" || status === "running";
}

export function isActive(job: Pick<Job, "status">): boolean {
  return needsRunner(job) || job.status === "waiting";
}

/** With those of a round that is not in the journal yet, and those that it started from. */
export function samplesTaken({ request, round, samplesUsed }: Job): number {
  return samplesAtStart(request) + (round ? round.samplesBefore + round.told : samplesUsed);
}

export function noSuchJob(): Failure {
  return new Failure("not-found", "There is no such job. It may have been deleted, or have expired; see GET /jobs.");
}

/** A job's place in its owner's list, as text that sorts by age. */
export function positionOf({ createdAt, id }: Job): string {
  return `${String(createdAt).padStart(15, "0")}_${id}`;
}

export function idAt(position: string): string {
  return position.split("_")[1];
}
