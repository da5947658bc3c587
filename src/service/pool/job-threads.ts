import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import type { Logger } from "pino";
import type { Piscina } from "piscina";
import type { JournalWrite } from "../../oracles/journal/writer.ts";
import type { Attempt, JobEnd, JobInput, Order, Report } from "./job-task.ts";
import { fromOutcome } from "./outcome.ts";
import { startThreads, warm } from "./threads.ts";

/** Jobs that wait on an oracle share threads; jobs that compute their own samples take one each. */
export const LANES = ["http", "synthetic"] as const;
export type Lane = (typeof LANES)[number];

/** These threads mostly wait, so a few serve any number of cores. */
const MAX_HTTP_THREADS = 8;
const IDLE_MS = 600_000;

/** The main thread's side of a running job. */
export interface JobHost {
  /** If this rejects, the job halts and fails with that error. */
  save(write: JournalWrite): Promise<void>;
  onEstimate(json: string, samplesUsed: number): void;
  onAttempt(attempt: Attempt): void;
  /** Start no more calls, and stop once those in flight are saved. */
  pause: AbortSignal;
  /** Stop now. */
  halt: AbortSignal;
}

/** The threads that run jobs. They are apart from the `Pool`, so that no job holds up a waiting client. */
export class JobThreads {
  private readonly lanes: Record<Lane, Piscina>;

  constructor(workers: number, log: Logger) {
    const shared = Math.min(workers, MAX_HTTP_THREADS);
    this.lanes = {
      http: startThreads(
        "job-worker",
        { minThreads: shared, maxThreads: shared, concurrentTasksPerWorker: 2 ** 31 },
        log,
      ),
      synthetic: startThreads("job-worker", { minThreads: 0, maxThreads: workers, idleTimeout: IDLE_MS }, log),
    };
  }

  ready(): Promise<void> {
    return warm(this.lanes.http);
  }

  /** Rejects with a `Failure` if the run fails, and with another error if its thread crashes. */
  async run(input: JobInput, host: JobHost): Promise<JobEnd> {
    const { port1: port, port2: remote } = new MessageChannel();
    // Piscina's own signal would kill the thread, and the other jobs on it.
    const order = (message: Order): void => port.postMessage(message);
    for (const name of ["pause", "halt"] as const)
      if (host[name].aborted) order(name);
      else host[name].addEventListener("abort", () => order(name));

    let saving = Promise.resolve();
    const hear = (report: Report): void => {
      if ("attempt" in report) host.onAttempt(report.attempt);
      else if ("estimate" in report) host.onEstimate(report.estimate, report.samplesUsed);
      else {
        saving = host.save(report.write);
        saving.then(
          () => order("saved"),
          () => order("halt"),
        );
      }
    };
    port.on("message", hear);

    const task = { ...input, port: remote };
    const outcome = await this.lanes[input.request.oracle.type].run(task, { transferList: [remote] }).finally(() => {
      // The outcome comes by another port, and may overtake the last reports.
      for (let late = receiveMessageOnPort(port); late; late = receiveMessageOnPort(port)) hear(late.message);
      port.close();
      return saving;
    });
    return fromOutcome(outcome);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.lanes).map((threads) => threads.destroy()));
  }
}
