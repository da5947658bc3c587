import { setMaxListeners } from "node:events";
import type { Logger } from "pino";
import type { Lane } from "../../pool/job-threads.ts";
import { Slots } from "../../pool/slots.ts";
import type { JobQueue, Ticket } from "../backend.ts";
import type { Job } from "../job.ts";

/** A queue in memory. It need not last: the store says which jobs are unfinished. */
export class EmbeddedQueue implements JobQueue {
  private readonly stopped = new AbortController();
  private readonly unfinished: Job[];
  private readonly log: Logger;
  private worker?: { work: (ticket: Ticket) => Promise<void>; lanes: Record<Lane, Slots> };

  constructor(unfinished: Job[], log: Logger) {
    this.unfinished = unfinished;
    this.log = log;
    setMaxListeners(0, this.stopped.signal);
  }

  async add(job: Job): Promise<void> {
    if (!this.worker) return void this.unfinished.push(job);
    const { work, lanes } = this.worker;
    const { signal } = this.stopped;
    lanes[job.request.oracle.type]
      .use(() => work(job), signal)
      .catch((error) => signal.aborted || this.log.error({ err: error, job: job.id }, "job left until the next start"));
  }

  start(work: (ticket: Ticket) => Promise<void>, slots: Record<Lane, number>): void {
    this.worker = { work, lanes: { http: new Slots(slots.http), synthetic: new Slots(slots.synthetic) } };
    for (const job of this.unfinished.splice(0)) void this.add(job);
  }

  async waiting(lane: Lane): Promise<number> {
    return this.worker?.lanes[lane].waiting ?? 0;
  }

  stop(): void {
    this.stopped.abort();
  }
}
