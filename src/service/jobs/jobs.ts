import { randomBytes } from "node:crypto";
import type { Logger } from "pino";
import { Failure } from "../../failure.ts";
import type { Pages } from "../../oracles/ask-tell/pages.ts";
import { isOpen } from "../../oracles/ask-tell/round.ts";
import { isBusy } from "../pool/outcome.ts";
import type { Settings } from "../settings.ts";
import type { Backend, JobQueue, JobStore } from "./backend.ts";
import { Expiry } from "./expiry.ts";
import { fingerprintOf, type Idempotency, idsFor, madeJob, withNewHeaders } from "./idempotency.ts";
import { type Change, isActive, type Job, noSuchJob } from "./job.ts";
import { matches, type Page, readPage, type Search } from "./list.ts";
import { patiently } from "./patiently.ts";
import { cancelled, queued, waiting } from "./transitions.ts";
import { watch } from "./watch.ts";

export interface Submitter extends Pick<Job, "owner" | "client" | "synchronous"> {
  idempotency?: Idempotency;
}

export interface Start extends Pick<Job, "request" | "firstCall" | "samplesUsed" | "resumedFrom" | "round"> {
  journal: Uint8Array;
  pages?: Pages;
}

const ID = /^[\da-f]{32}$/;

/** What clients can do with jobs, whichever instance runs them. */
export class Jobs {
  readonly store: JobStore;
  readonly queue: JobQueue;
  readonly expiry: Expiry;
  private readonly limits: Pick<Settings, "MAX_ACTIVE_JOBS" | "MAX_ASK_TELL_JOBS">;
  /** From then on, this instance sits out no outage of the store. */
  private readonly closing: AbortSignal;
  /** How many clients of this instance wait for each job. */
  private readonly waiters = new Map<string, number>();

  constructor({ store, queue }: Backend, settings: Settings, closing: AbortSignal, log: Logger) {
    this.store = store;
    this.queue = queue;
    this.expiry = new Expiry(store, settings.JOB_TTL_DAYS, log);
    this.limits = settings;
    this.closing = closing;
  }

  /** Stores and queues a job, or finds the one that the same Idempotency-Key made: the key decides the id. */
  async submit(submitter: Submitter, prepare: () => Promise<Start>, left: AbortSignal): Promise<Job> {
    const { idempotency, ...who } = submitter;
    const ids = idempotency ? idsFor(who.owner, idempotency) : [];
    for (const id of ids) {
      const earlier = await this.store.get(id);
      if (earlier && idempotency && !this.expiry.hasExpired(earlier))
        return this.rejoin(earlier, idempotency, who.synchronous);
      if (earlier) await this.store.remove(id);
    }

    const [id = randomBytes(16).toString("hex")] = ids;
    const fingerprint = idempotency && fingerprintOf(idempotency);
    const { journal, pages, ...start } = await prepare();
    const job: Job = { id, ...who, fingerprint, createdAt: Date.now(), ...start, ...queued() };
    const isAskTell = job.request.oracle.type === "ask-tell";
    // Such jobs may wait for weeks, so they are counted apart and never keep a client's other jobs out.
    if (isAskTell) Object.assign(job, { client: `${who.client} ask-tell`, synchronous: false });
    if (isOpen(job.round)) Object.assign(job, waiting());
    const limit = isAskTell ? "MAX_ASK_TELL_JOBS" : "MAX_ACTIVE_JOBS";
    const outcome = await this.create(job, journal, this.limits[limit], pages);
    // A random id can only have been taken by an earlier try of this same write.
    if (outcome === "exists" && idempotency) return this.submit(submitter, prepare, left);
    if (outcome === "over-limit")
      throw new Failure(
        "rate-limited",
        `You have ${this.limits[limit]} queued or running jobs (${limit}). Wait for one to end, or cancel one.`,
      );
    // A client that left without the id or a key can only send the request again.
    if (left.aborted && !idempotency) return (await this.stop(id, () => cancelled())) ?? job;
    if (job.status === "queued") await this.queue.add(job);
    if (job.resumedFrom)
      await patiently(() => this.store.update(job.resumedFrom as string, () => ({ resumedAs: id })), this.closing);
    return job;
  }

  /** Another owner's job is as unknown as one that never was. */
  async find(owner: string, id: string): Promise<Job> {
    const job = ID.test(id) ? await this.store.get(id) : undefined;
    if (job?.owner === owner && !this.expiry.hasExpired(job)) return job;
    throw noSuchJob();
  }

  list(owner: string, limit: number, before?: string, search: Search = {}): Promise<Page> {
    return readPage(this.store, owner, limit, before, (job) => !this.expiry.hasExpired(job) && matches(job, search));
  }

  /** A job that has ended stays as it is. */
  async cancel({ owner, id }: Job): Promise<Job> {
    await this.stop(id, (job) => (isActive(job) || job.abandoned ? cancelled() : undefined));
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
        if (job.abandoned) await patiently(() => this.revive(id), signal);
        else if (!isActive(job)) return job;
    } finally {
      this.countWaiter(id, -1);
    }
    if (!signal.aborted) return this.find(owner, id);
    const isUnwanted = (job: Job): boolean => job.synchronous && isActive(job) && !this.isAwaited(id);
    const abandon: Change = (job) => (isUnwanted(job) ? cancelled({ abandoned: true }) : undefined);
    await patiently(() => this.stop(id, abandon), this.closing);
    return undefined;
  }

  /**
   * A client that is refused will try again, so a refused job must never run. A write that got no answer may still take
   * effect: so refusals come before the write, and after it the client waits until the store says what became of it.
   */
  private async create(...[job, ...rest]: Parameters<JobStore["create"]>): ReturnType<JobStore["create"]> {
    await this.store.check();
    return patiently(() => this.store.create(job, ...rest), this.closing).catch((error) => {
      if (!isBusy(error)) throw error;
      throw new Failure(
        "busy",
        `This instance shut down before it learnt whether the job was stored. Try again only if /jobs/${job.id} is not found.`,
      );
    });
  }

  private async rejoin(earlier: Job, request: Idempotency, synchronous: boolean): Promise<Job> {
    if (!madeJob(request, earlier))
      throw new Failure("conflict", "This Idempotency-Key was used for another request. Give each its own key.");
    const { id } = earlier;
    if (withNewHeaders(earlier, request)) await this.store.update(id, (job) => withNewHeaders(job, request));
    // A client that will poll must not lose the job when one that waits for it leaves.
    if (earlier.synchronous && !synchronous) await this.store.update(id, () => ({ synchronous: false }));
    return (await this.revive(id)) ?? earlier;
  }

  private async stop(id: string, cancel: Change): Promise<Job | undefined> {
    const job = await this.store.update(id, cancel);
    if (job) await this.queue.remove(job);
    return job;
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
