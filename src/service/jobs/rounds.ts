import { Failure } from "../../failure.ts";
import type { Point } from "../../math/point.ts";
import { type AskedSample, Ledger, type Wanted } from "../../oracles/ask-tell/ledger.ts";
import { isOpen, pagesOfRound, type Round } from "../../oracles/ask-tell/round.ts";
import type { Told } from "../../oracles/ask-tell/told.ts";
import type { RunState } from "../../runs/ask-tell/next-round.ts";
import type { Metrics } from "../metrics.ts";
import type { Backend, JobQueue, JobStore } from "./backend.ts";
import { type Change, type Job, needsRunner, noSuchJob } from "./job.ts";
import { queued } from "./transitions.ts";
import { watch } from "./watch.ts";

/** An ask or a tell that waits its turn. `take` may be run again, if another instance gets in between. */
interface Turn {
  take(ledger: Ledger, job: Job): Promise<AskedSample<Point>[]>;
  resolve(asked: Asked): void;
  reject(error: unknown): void;
}

export interface Asked {
  job: Job;
  samples: AskedSample<Point>[];
}

/** The job's samples: those in its journal, and those of its latest round. */
export async function standingOf({ id, request, firstCall, round }: Job, store: JobStore): Promise<RunState> {
  const [journal, pages] = await Promise.all([store.journal(id), store.pages(id, round ? pagesOfRound(round) : [])]);
  return { request, firstCall, journal, round, pages };
}

/** Asks and tells on stored jobs. Those that come while a job is being written share its next write. */
export class Rounds {
  private readonly store: JobStore;
  private readonly queue: JobQueue;
  private readonly metrics: Metrics;
  private readonly lines = new Map<string, Turn[]>();

  constructor({ store, queue }: Backend, metrics: Metrics) {
    this.store = store;
    this.queue = queue;
    this.metrics = metrics;
  }

  /** Waits while the next round is planned. Resolves to nothing if `signal` aborts first. */
  async ask(job: Job, wanted: Wanted, signal: AbortSignal): Promise<Asked | undefined> {
    checkAskTell(job);
    const take: Turn["take"] = async (ledger, { status }) =>
      status === "waiting" && !signal.aborted ? ledger.ask(wanted, Date.now()) : [];
    for (let now: Job | undefined = job; ; ) {
      if (needsRunner(now)) now = await this.planned(now, signal);
      if (!now) return undefined;
      const asked: Asked = now.status === "waiting" ? await this.inTurn(now.id, take) : { job: now, samples: [] };
      if (asked.samples.length > 0 || !needsRunner(asked.job)) return asked;
      now = asked.job;
    }
  }

  /** Resolves once the samples are safe. A cancelled job takes them too, for a resume: they have been paid for. */
  async tell(job: Job, told: Told): Promise<Job> {
    checkAskTell(job);
    if (!job.round) throw new Failure("conflict", "This job has handed out no samples yet. Ask for some first.");
    return (await this.inTurn(job.id, (ledger) => ledger.tell(told).then(() => []))).job;
  }

  private async planned(job: Job, signal: AbortSignal): Promise<Job | undefined> {
    // The instance that stored the last tell may have died before it queued the job.
    if (job.status === "queued") await this.queue.add(job);
    for await (const now of watch(this.store, job.id, signal)) if (!needsRunner(now)) return now;
    if (!signal.aborted) throw noSuchJob();
    return undefined;
  }

  private inTurn(id: string, take: Turn["take"]): Promise<Asked> {
    return new Promise((resolve, reject) => {
      const line = this.lines.get(id);
      if (line) line.push({ take, resolve, reject });
      else void this.serve(id, [{ take, resolve, reject }]);
    });
  }

  private async serve(id: string, line: Turn[]): Promise<void> {
    this.lines.set(id, line);
    while (line.length > 0) {
      const turns = line.splice(0);
      try {
        while (!(await this.settle(id, turns)));
      } catch (error) {
        for (const { reject } of turns) reject(error);
      }
    }
    this.lines.delete(id);
  }

  /** Takes the turns in one write, and answers them. Resolves to false, with no effect, if the round changed meanwhile. */
  private async settle(id: string, turns: Turn[]): Promise<boolean> {
    const seen = await this.store.get(id);
    if (!seen?.round) throw noSuchJob();
    const { request, round } = seen;
    const ledger = new Ledger(round, { ...request, ...request.oracle }, (names) => this.store.pages(id, names));
    const outcomes: PromiseSettledResult<AskedSample<Point>[]>[] = [];
    for (const { take } of turns) outcomes.push(...(await Promise.allSettled([take(ledger, seen)])));

    const job =
      ledger.round === round ? seen : await this.store.commit(id, replacing(seen, ledger.round), ledger.written);
    if (!job) return false;
    this.metrics.samples.inc({ oracle: request.oracle.type }, ledger.round.told - round.told);
    if (job !== seen && job.status === "queued") await this.queue.add(job);
    for (const [i, outcome] of outcomes.entries())
      if (outcome.status === "fulfilled") turns[i].resolve({ job, samples: outcome.value });
      else turns[i].reject(outcome.reason);
    return true;
  }
}

/** A round's last sample queues its job in the same write. */
function replacing(seen: Job, round: Round): Change {
  return (now) => {
    if (now.createdAt !== seen.createdAt || now.round?.revision !== seen.round?.revision) return undefined;
    return now.status === "waiting" && !isOpen(round) ? { round, ...queued() } : { round };
  };
}

export function checkAskTell({ request: { oracle } }: Job): void {
  if (oracle.type !== "ask-tell")
    throw new Failure(
      "conflict",
      `This job takes its own samples, from its ${oracle.type} oracle. To ask and tell, start one with {"type": "ask-tell"}.`,
    );
}
