import type { Logger } from "pino";
import type { AddressPolicy } from "../../oracles/http/guard/address-guard.ts";
import type { Metrics } from "../metrics.ts";
import { JobThreads } from "../pool/job-threads.ts";
import type { Settings } from "../settings.ts";
import type { Backend } from "./backend.ts";
import { Runner } from "./runner.ts";

/** This instance's share of the work: it takes jobs from the queue and runs them on its threads. */
export class Dispatcher {
  private readonly runners = new Set<Runner>();
  private readonly threads: JobThreads;
  private readonly backend: Backend;
  private readonly settings: Settings;
  private readonly metrics: Metrics;
  private readonly log: Logger;
  private draining = false;

  constructor(backend: Backend, settings: Settings, metrics: Metrics, log: Logger) {
    this.threads = new JobThreads(settings.WORKERS, log);
    this.backend = backend;
    this.settings = settings;
    this.metrics = metrics;
    this.log = log;
  }

  ready(): Promise<void> {
    return this.threads.ready();
  }

  start(policy: AddressPolicy): void {
    const { backend, threads, metrics, log, runners } = this;
    const { JOB_SLOTS, WORKERS } = this.settings;
    const computing = Math.min(JOB_SLOTS, WORKERS);
    const slots = { http: JOB_SLOTS, synthetic: computing, "ask-tell": computing };
    backend.queue.start(async (ticket) => {
      const runner = new Runner(ticket, { ...backend, threads, policy, metrics, log });
      if (this.draining) runner.halt();
      metrics.runningJobs.set(runners.add(runner).size);
      await runner.done.finally(() => runners.delete(runner) && metrics.runningJobs.set(runners.size));
    }, slots);
  }

  /** Hands the jobs back to the queue. Those that a client here waits for, and calls in flight, get until `deadline`. */
  async drain(isAwaited: (id: string) => boolean, deadline: AbortSignal): Promise<void> {
    this.draining = true;
    this.backend.queue.stop();
    for (const runner of this.runners) if (!isAwaited(runner.id)) runner.pause();
    const haltAll = (): void => {
      for (const runner of this.runners) runner.halt();
      // A thread that is deep in a fit hears no message.
      void this.threads.close();
    };
    deadline.addEventListener("abort", haltAll);
    while (this.runners.size > 0) await Promise.allSettled(Array.from(this.runners, ({ done }) => done));
    deadline.removeEventListener("abort", haltAll);
    await this.threads.close();
  }
}
