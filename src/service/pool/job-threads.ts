import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import type { Logger } from "pino";
import type { Piscina } from "piscina";
import type { JournalWrite } from "../../oracles/journal/writer.ts";
import type { RunState } from "../../runs/ask-tell/run-state.ts";
import type { Attempt, JobEnd, JobInput, JobTask, Order, Report } from "./job-task.ts";
import type { MethodTask } from "./method-worker.ts";
import { fromOutcome, type Outcome } from "./outcome.ts";
import type { Planned } from "./round-tasks.ts";
import type { SamplerTask } from "./sampler-worker.ts";
import { startThreads, warm } from "./threads.ts";

/**
 * Jobs that wait on an oracle share threads; jobs that compute their own samples take one each. Ask and
 * tell takes a slot only to plan a round.
 */
export const LANES = ["http", "synthetic", "ask-tell"] as const;
export type Lane = (typeof LANES)[number];

export function byLane<T>(make: (lane: Lane) => T): Record<Lane, T> {
  return Object.fromEntries(LANES.map((lane) => [lane, make(lane)])) as Record<Lane, T>;
}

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
  private readonly samplers: Piscina;
  private readonly methods: Piscina;
  private readonly synthetic: Piscina;
  private readonly log: Logger;

  constructor(workers: number, log: Logger) {
    const count = Math.min(workers, MAX_HTTP_THREADS);
    const shared = { minThreads: count, maxThreads: count, concurrentTasksPerWorker: 2 ** 31 };
    this.samplers = startThreads("sampler-worker", shared, log);
    this.methods = startThreads("method-worker", shared, log);
    this.synthetic = startThreads("job-worker", { minThreads: 0, maxThreads: workers, idleTimeout: IDLE_MS }, log);
    this.log = log;
  }

  async ready(): Promise<void> {
    await Promise.all([this.samplers, this.methods].map(warm));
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

    const outcome = await this.start({ ...input, port: remote }).finally(() => {
      // The outcome comes by another port, and may overtake the last reports.
      for (let late = receiveMessageOnPort(port); late; late = receiveMessageOnPort(port)) hear(late.message);
      port.close();
      return saving;
    });
    return fromOutcome(outcome);
  }

  /** Plans the next round of an ask-and-tell job. It rejects as `run` does. */
  async plan(id: string, standing: RunState): Promise<Planned> {
    return fromOutcome<Planned>(await this.methods.run({ id, ...standing }, { name: "plan" }));
  }

  async close(): Promise<void> {
    await Promise.all([this.samplers, this.methods, this.synthetic].map((threads) => threads.destroy()));
  }

  /** A job on an HTTP oracle is two tasks, joined by a channel. The sampler's end is the job's. */
  private start({ port, ...input }: JobTask): Promise<Outcome<JobEnd>> {
    const spec = input.request.oracle;
    if (spec.type !== "http") return this.synthetic.run({ ...input, port }, { transferList: [port] });

    const { port1: method, port2: sampler } = new MessageChannel();
    this.methods.run({ ...input, sampler } satisfies MethodTask, { transferList: [sampler] }).catch((error) => {
      this.log.warn({ err: error, job: input.id }, "the job's method ended abruptly");
      sampler.close();
    });
    return this.samplers.run({ ...input, port, spec, method } satisfies SamplerTask, { transferList: [port, method] });
  }
}
