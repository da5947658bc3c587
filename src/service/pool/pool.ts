import type { Logger } from "pino";
import type { Piscina } from "piscina";
import { Failure } from "../../failure.ts";
import { fromOutcome } from "./outcome.ts";
import { Slots } from "./slots.ts";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.ts";
import { startThreads, warm } from "./threads.ts";

/** An unwanted task may run on for about as long as it takes to replace its thread. */
const GRACE_MS = 200;

export function shuttingDown(): Failure {
  return new Failure("busy", "This instance is shutting down. Try again soon.");
}

/** The threads that compute for a waiting client: a task a thread, and a bounded queue. */
export class Pool {
  private readonly threads: Piscina;
  private readonly slots: Slots;
  private readonly maxQueue: number;
  private closed = false;

  constructor({ workers, maxQueue }: { workers: number; maxQueue: number }, log: Logger) {
    this.threads = startThreads("worker", { minThreads: workers, maxThreads: workers }, log);
    this.slots = new Slots(workers);
    this.maxQueue = maxQueue;
  }

  get queued(): number {
    return this.slots.waiting;
  }

  ready(): Promise<void> {
    return warm(this.threads);
  }

  /** Runs a task of `tasks.ts` on a thread. `signal` takes it out of the queue, or stops it. */
  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>, signal: AbortSignal): Promise<TaskOutput<Name>> {
    if (this.queued >= this.maxQueue)
      throw new Failure(
        "busy",
        `${this.queued} requests are waiting for a worker already (MAX_QUEUE). Try again soon.`,
      );
    return this.slots.use(async (): Promise<TaskOutput<Name>> => {
      const killer = new AbortController();
      let timer: NodeJS.Timeout | undefined;
      const killSoon = (): void => {
        timer = setTimeout(() => killer.abort(), GRACE_MS);
      };
      signal.addEventListener("abort", killSoon);
      try {
        if (this.closed) throw shuttingDown();
        return fromOutcome<TaskOutput<Name>>(await this.threads.run({ name, input }, { signal: killer.signal }));
      } catch (error) {
        throw this.closed ? shuttingDown() : error;
      } finally {
        signal.removeEventListener("abort", killSoon);
        clearTimeout(timer);
      }
    }, signal);
  }

  /** What still runs or waits fails as `busy`. */
  close(): Promise<void> {
    this.closed = true;
    return this.threads.destroy();
  }
}
