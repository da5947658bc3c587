import type { Logger } from "pino";
import { byLane, type Lane } from "../../pool/job-threads.ts";
import { Slots } from "../../pool/slots.ts";
import type { JobQueue, Ticket } from "../backend.ts";
import type { Job } from "../job.ts";

/** A queue in memory. It need not last: the store says which jobs are unfinished. */
export class EmbeddedQueue implements JobQueue {
  /** By ticket; an abort takes the job out of its line. */
  private readonly places = new Map<string, AbortController>();
  private stopped = false;
  private readonly unfinished: Job[];
  private readonly log: Logger;
  private worker?: { work: (ticket: Ticket) => Promise<void>; lanes: Record<Lane, Slots> };

  constructor(unfinished: Job[], log: Logger) {
    this.unfinished = unfinished;
    this.log = log;
  }

  async add(job: Job): Promise<void> {
    if (this.stopped || this.places.has(job.ticket)) return;
    if (!this.worker) return void this.unfinished.push(job);
    const { work, lanes } = this.worker;
    const place = new AbortController();
    const { signal } = place;
    this.places.set(job.ticket, place);
    lanes[job.request.oracle.type]
      .use(() => work(job), signal)
      .catch(
        (error) =>
          error === signal.reason ||
          this.stopped ||
          this.log.error({ err: error, job: job.id }, "job left until the next start"),
      )
      .finally(() => this.places.delete(job.ticket));
  }

  async remove({ ticket }: Job): Promise<void> {
    this.places.get(ticket)?.abort();
  }

  start(work: (ticket: Ticket) => Promise<void>, slots: Record<Lane, number>): void {
    this.worker = { work, lanes: byLane((lane) => new Slots(slots[lane])) };
    for (const job of this.unfinished.splice(0)) void this.add(job);
  }

  async waiting(lane: Lane): Promise<number> {
    return this.worker?.lanes[lane].waiting ?? 0;
  }

  stop(): void {
    this.stopped = true;
    for (const place of this.places.values()) place.abort();
  }
}
