import { createHash, randomBytes } from "node:crypto";
import type { Logger } from "pino";
import { Failure } from "../../failure.ts";
import type { Settings } from "../settings.ts";
import type { Backend, JobQueue, JobStore } from "./backend.ts";
import { Expiry } from "./expiry.ts";
import { isActive, type Job, positionOf } from "./job.ts";
import { cancelled, queued } from "./transitions.ts";
import { watch } from "./watch.ts";

export interface Submitter extends Pick<Job, "owner" | "client" | "synchronous"> {
  /** `request` is whatever must be the same each time that the key is used. */
  idempotency?: { key: string; request: unknown };
}

export interface Start extends Pick<Job, "request" | "firstCall" | "samplesUsed" | "resumedFrom"> {
  journal: Uint8Array;
}

const digest = (value: unknown): string => createHash("sha256").update(JSON.stringify(value)).digest("hex");
const ID = /^[\da-f]{32}$/;

/** What clients can do with jobs, whichever instance runs them. */
export class Jobs {
  readonly store: JobStore;
  readonly queue: JobQueue;
  readonly expiry: Expiry;
  private readonly maxActive: number;
  /** How many clients of this instance wait for each job. */
  private readonly waiters = new Map<string, number>();

  constructor({ store, queue }: Backend, { MAX_ACTIVE_JOBS, JOB_TTL_DAYS }: Settings, log: Logger) {
    this.store = store;
    this.queue = queue;
    this.expiry = new Expiry(store, JOB_TTL_DAYS, log);
    this.maxActive = MAX_ACTIVE_JOBS;
  }

  /** Stores and queues a job, or finds the one that the same Idempotency-Key made: the key decides the id. */
  async submit(submitter: Submitter, prepare: () => Promise<Start>): Promise<Job> {
    const { idempotency, ...who } = submitter;
    const id = idempotency ? digest([who.owner, idempotency.key]).slice(0, 32) : randomBytes(16).toString("hex");
    const fingerprint = idempotency && digest(idempotency.request);

    const earlier = idempotency && (await this.store.get(id));
    if (earlier && !this.expiry.hasExpired(earlier)) {
      if (earlier.fingerprint !== fingerprint)
        throw new Failure("conflict", "This Idempotency-Key was used for another request. Give each its own key.");
      // A client that will poll must not lose the job when one that waits for it leaves.
      if (earlier.synchronous && !who.synchronous) await this.store.update(id, () => ({ synchronous: false }));
      return (await this.revive(id)) ?? earlier;
    }
    if (earlier) await this.store.remove(id);

    const { journal, ...start } = await prepare();
    const job: Job = { id, ...who, fingerprint, createdAt: Date.now(), ...start, ...queued() };
    const outcome = await this.store.create(job, journal, this.maxActive);
    if (outcome === "exists") return this.submit(submitter, prepare);
    if (outcome === "over-limit")
      throw new Failure(
        "rate-limited",
        `You have ${this.maxActive} queued or running jobs (MAX_ACTIVE_JOBS). Wait for one to end, or cancel one.`,
      );
    await this.queue.add(job);
    return job;
  }

  /** Another owner's job is as unknown as one that never was. */
  async find(owner: string, id: string): Promise<Job> {
    const job = ID.test(id) ? await this.store.get(id) : undefined;
    if (job?.owner === owner && !this.expiry.hasExpired(job)) return job;
    throw new Failure("not-found", "There is no such job. It may have been deleted, or have expired; see GET /jobs.");
  }

  /** A page, newest first, and the position at which the next starts if there is more. */
  async list(owner: string, limit: number, before?: string): Promise<{ jobs: Job[]; next?: string }> {
    const found = await this.store.list(owner, limit + 1, before);
    const jobs = found.slice(0, limit).filter((job) => !this.expiry.hasExpired(job));
    return { jobs, next: found.length > limit ? positionOf(found[limit - 1]) : undefined };
  }

  /** A job that has ended stays as it is. */
  async cancel({ owner, id }: Job): Promise<Job> {
    await this.store.update(id, (job) => (isActive(job) || job.abandoned ? cancelled() : undefined));
    return this.find(owner, id);
  }

  async remove(job: Job): Promise<void> {
    await this.cancel(job);
    await this.store.remove(job.id);
  }

  isAwaited(id: string): boolean {
    return this.waiters.has(id);
  }

  /**
   * Waits for the job's end. Resolves to nothing if `signal` aborts first, and then a job that was made for a waiting
   * client is cancelled, unless another still waits.
   */
  async wait({ owner, id }: Job, signal: AbortSignal): Promise<Job | undefined> {
    this.countWaiter(id, +1);
    try {
      for await (const job of watch(this.store, id, signal))
        if (job.abandoned) await this.revive(id);
        else if (!isActive(job)) return job;
    } finally {
      this.countWaiter(id, -1);
    }
    if (!signal.aborted) return this.find(owner, id);
    const isUnwanted = (job: Job): boolean => job.synchronous && isActive(job) && !this.isAwaited(id);
    await this.store.update(id, (job) => (isUnwanted(job) ? cancelled({ abandoned: true }) : undefined));
    return undefined;
  }

  /** A client that comes back with its key finds its job going on from the journal. */
  private async revive(id: string): Promise<Job | undefined> {
    const job = await this.store.update(id, ({ abandoned }) => (abandoned ? queued() : undefined));
    if (job) await this.queue.add(job);
    return job;
  }

  private countWaiter(id: string, change: number): void {
    const count = (this.waiters.get(id) ?? 0) + change;
    if (count > 0) this.waiters.set(id, count);
    else this.waiters.delete(id);
  }
}
