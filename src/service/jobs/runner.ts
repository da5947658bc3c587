import type { Logger } from "pino";
import { Failure } from "../../failure.ts";
import type { AddressPolicy } from "../../oracles/http/guard/address-guard.ts";
import { asAdaptive } from "../../runs/request/request.ts";
import type { Metrics } from "../metrics.ts";
import type { JobHost, JobThreads } from "../pool/job-threads.ts";
import { isBusy, toData } from "../pool/outcome.ts";
import type { NewRound, Planned } from "../pool/round-tasks.ts";
import type { Backend, Ticket } from "./backend.ts";
import { type Change, isActive, type Job, needsRunner } from "./job.ts";
import { patiently } from "./patiently.ts";
import { retryNotice } from "./retry-notice.ts";
import { standingOf } from "./rounds.ts";
import { failed, queued, started, succeeded, waiting } from "./transitions.ts";
import { watch } from "./watch.ts";

interface Surroundings extends Backend {
  threads: JobThreads;
  policy: AddressPolicy;
  metrics: Metrics;
  log: Logger;
}

/** Takes one job from its queue ticket to its end, or to the point where this instance gives it up. */
export class Runner {
  private readonly on: Surroundings;
  private readonly pausing = new AbortController();
  private readonly halting = new AbortController();
  readonly id: string;
  readonly done: Promise<void>;

  constructor(ticket: Ticket, surroundings: Surroundings) {
    this.on = surroundings;
    this.id = ticket.id;
    this.done = this.run(ticket);
  }

  /** Hands the job back to the queue once its calls in flight are journalled. */
  pause(): void {
    this.pausing.abort();
  }

  /** Hands it back now. */
  halt(): void {
    this.halting.abort();
  }

  private async run({ id, ticket }: Ticket): Promise<void> {
    const { store, queue, metrics, log } = this.on;
    const claim: Change = (job) => (job.ticket === ticket && needsRunner(job) ? started(job) : undefined);
    let job = await this.patiently(() => store.update(id, claim));
    if (!job) return;
    const { request } = job;
    log.info({ job: id, samplesUsed: job.samplesUsed }, "job started");
    while (job?.status === "running") job = await this.attempt(job);

    if (job?.status === "queued") await queue.add(job);
    const status = (job ?? (await this.patiently(() => store.get(id))))?.status ?? "cancelled";
    if (!isActive({ status })) metrics.runs.inc({ oracle: request.oracle.type, method: request.method, status });
    log.info({ job: id, status, error: job?.error?.code }, "job stopped");
  }

  /** One pass of the method. Resolves to the job as it then stands, unless it has ceased to be ours. */
  private async attempt(job: Job): Promise<Job | undefined> {
    const { log } = this.on;
    const { id, request } = job;
    try {
      const end = request.oracle.type === "ask-tell" ? await this.plan(job) : await this.sample(job);
      if ("round" in end) return await this.open(job, end);
      if ("result" in end) return await this.update(job, succeeded, end.result);
      if ("stopped" in end) return await this.update(job, queued);
      log.warn({ job: id }, "the journal does not match the method; going on adaptively from all of its samples");
      return await this.update(job, () => ({ request: asAdaptive(request), firstCall: end.nextCall }));
    } catch (error) {
      if (isBusy(error)) throw error;
      if (error instanceof Failure) return await this.update(job, () => failed(toData(error)));
      log.error({ err: error, job: id }, "job crashed");
      return await this.update(job, this.halting.signal.aborted ? queued : started);
    }
  }

  private async sample(job: Job): Promise<Planned["end"]> {
    const { store, threads, policy } = this.on;
    const { id, request, firstCall } = job;
    const halt = new AbortController();
    void this.haltWhenLost(job, halt);
    try {
      const journal = await this.patiently(() => store.journal(id));
      return await threads.run({ id, request, firstCall, journal, policy }, this.host(job, halt));
    } finally {
      halt.abort();
    }
  }

  /** Journals the round that has been told, and finds what follows it. */
  private async plan(job: Job): Promise<Planned["end"]> {
    const { store, threads } = this.on;
    if (this.halting.signal.aborted) return { stopped: true };
    const { write, end } = await threads.plan(job.id, await this.patiently(() => standingOf(job, store)));
    return !write || (await this.patiently(() => store.append(job, write))) ? end : { stopped: true };
  }

  private open({ id, lease }: Job, { round, pages, estimate }: NewRound): Promise<Job | undefined> {
    const opened = { ...waiting(), round, ...(estimate && { estimatedAt: round.samplesBefore }) };
    const ifOurs: Change = (job) => (job.lease === lease ? opened : undefined);
    return this.patiently(() => this.on.store.commit(id, ifOurs, pages, estimate));
  }

  private host(job: Job, halt: AbortController): JobHost {
    const { store, metrics, log } = this.on;
    let counted = job.samplesUsed;
    const notice = retryNotice(async (retrying) => {
      if (halt.signal.aborted) return;
      await this.update(job, () => ({ retrying })).catch((error) =>
        log.warn({ err: error, job: job.id }, "retry not noted"),
      );
    });
    return {
      pause: this.pausing.signal,
      halt: halt.signal,
      save: async (write) => {
        if (!(await this.patiently(() => store.append(job, write)))) return halt.abort();
        metrics.samples.inc({ oracle: job.request.oracle.type }, Math.max(0, write.samplesUsed - counted));
        counted = write.samplesUsed;
      },
      onEstimate: (json, estimatedAt) => {
        // A replay passes through old estimates again.
        const ifNewer: Change = (now) => (estimatedAt > (now.estimatedAt ?? 0) ? { estimatedAt } : undefined);
        this.update(job, ifNewer, json).catch((error) => log.warn({ err: error, job: job.id }, "estimate not stored"));
      },
      onAttempt: ({ seconds, outcome }) => {
        metrics.oracleLatency.observe(seconds);
        if (outcome !== "ok") metrics.oracleErrors.inc({ outcome });
        notice(outcome);
      },
    };
  }

  /** Whichever instance cancels, deletes or takes over the job, its lease changes. */
  private async haltWhenLost({ id, lease }: Job, halt: AbortController): Promise<void> {
    if (this.halting.signal.aborted) halt.abort();
    this.halting.signal.addEventListener("abort", () => halt.abort(), { signal: halt.signal });
    try {
      for await (const now of watch(this.on.store, id, halt.signal)) if (now.lease !== lease) break;
      halt.abort();
    } catch (error) {
      this.on.log.error({ err: error, job: id }, "cannot watch the job; a cancel will be seen at its next answer");
    }
  }

  private update({ id, lease }: Job, change: Change, output?: string): Promise<Job | undefined> {
    const ifOurs: Change = (job) => (job.lease === lease ? change(job) : undefined);
    return this.patiently(() => this.on.store.update(id, ifOurs, output));
  }

  /** Sits out an outage of the store, holding on to answers that have been paid for. */
  private patiently<T>(step: () => Promise<T>): Promise<T> {
    return patiently(step, this.halting.signal);
  }
}
