import { type Job as Entry, Queue, Worker } from "bullmq";
import type { Redis } from "ioredis";
import type { Logger } from "pino";
import { byLane, LANES, type Lane } from "../../pool/job-threads.ts";
import type { JobQueue, Ticket } from "../backend.ts";
import type { Job } from "../job.ts";
import { explainRefusal, isForbidden, reach } from "./reach.ts";
import { PREFIX } from "./scripts.ts";

const prefix = `${PREFIX}queue`;

/**
 * A killed instance's jobs go on elsewhere within about seven seconds. The lock can be this short because the main
 * thread does no numerical work, and a false alarm costs only the calls in flight. The job itself counts its crashes.
 */
const TAKEOVER = { lockDuration: 5000, stalledInterval: 1000, maxStalledCount: 2 ** 31, runRetryDelay: 1000 };
const ENTRY = { attempts: 2 ** 31, backoff: 1000, removeOnComplete: true, stackTraceLimit: 0 };

/** A BullMQ queue for each lane. Its entries are only tickets; the jobs are in the store. */
export class BullQueue implements JobQueue {
  private readonly queues: Record<Lane, Queue<Ticket>>;
  private readonly workers: Worker<Ticket>[] = [];
  /** Workers need a connection that waits out an outage. */
  private readonly patient: Redis;
  private readonly log: Logger;

  constructor(redis: Redis, patient: Redis, log: Logger) {
    this.patient = patient;
    this.log = log;
    const options = { connection: redis, prefix, defaultJobOptions: ENTRY, streams: { events: { maxLen: 100 } } };
    const open = (lane: Lane): Queue<Ticket> => new Queue<Ticket>(lane, options).on("error", this.note);
    this.queues = byLane(open);
  }

  /** The job is stored already, so a failure here is no failure of the request: a later sweep queues it. */
  async add({ id, ticket, request }: Job): Promise<void> {
    await this.queues[request.oracle.type].add("job", { id, ticket }, { jobId: ticket }).catch(this.note);
  }

  async remove({ ticket, request }: Job): Promise<void> {
    await this.queues[request.oracle.type].remove(ticket).catch(this.note);
  }

  start(work: (ticket: Ticket) => Promise<void>, slots: Record<Lane, number>): void {
    // After an outage, an entry whose lock ran out may come back to the instance that is still working on it.
    const inHand = new Map<string, Promise<void>>();
    const process = ({ data }: Entry<Ticket>): Promise<void> => {
      const done = inHand.get(data.ticket) ?? work(data).finally(() => inHand.delete(data.ticket));
      inHand.set(data.ticket, done);
      return done;
    };
    for (const lane of LANES) {
      const options = { connection: this.patient, prefix, concurrency: slots[lane], ...TAKEOVER };
      const worker = new Worker(lane, process, options).on("error", this.note);
      this.workers.push(worker.on("failed", (_, error) => this.log.warn({ err: error }, "job returned to the queue")));
    }
  }

  waiting(lane: Lane): Promise<number> {
    return reach(this.queues[lane].getWaitingCount());
  }

  stop(): void {
    for (const worker of this.workers) void worker.close();
  }

  async close(): Promise<void> {
    await Promise.all([...this.workers, ...Object.values(this.queues)].map((part) => part.close()));
  }

  /** An outage is logged once, by the connection. The whole error would show its command, which may be AUTH. */
  private readonly note = (error: Error): void => {
    if (isForbidden(error)) this.log.error(explainRefusal(error));
    else this.log.debug({ cause: error.message }, "queue error");
  };
}
