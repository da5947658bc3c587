import { Failure } from "../../failure.ts";
import type { SpeltPoint } from "../../math/point.ts";
import { type AskedSample, Ledger, type Receipt, type Wanted } from "../../oracles/ask-tell/ledger.ts";
import { isOpen, pagesOfRound, pagesOfRun } from "../../oracles/ask-tell/round.ts";
import type { Told } from "../../oracles/ask-tell/told.ts";
import type { RunState } from "../../runs/ask-tell/run-state.ts";
import { isCheckedForStrays } from "../../runs/ask-tell/told-warnings.ts";
import type { Metrics } from "../metrics.ts";
import type { Backend, JobQueue, JobStore } from "./backend.ts";
import { type Change, type Job, needsRunner, noSuchJob } from "./job.ts";
import { queued } from "./transitions.ts";
import { watch } from "./watch.ts";

/** An ask or a tell that waits its turn. `take` may be run again, if another instance gets in between. */
interface Turn<T = unknown> {
  take(ledger: Ledger, job: Job): Promise<T>;
  resolve(outcome: [T, Job]): void;
  reject(error: unknown): void;
}

export interface Asked {
  job: Job;
  samples: AskedSample<SpeltPoint>[];
}

/** The job's samples: those in its journal, and those of its latest round. `each` asks for all that was ever told. */
export async function standingOf(
  { id, request, firstCall, round }: Job,
  store: JobStore,
  each = false,
): Promise<RunState> {
  const names =
    round && (each || round.corrected || isCheckedForStrays(request) ? pagesOfRun(round) : pagesOfRound(round));
  const [journal, pages] = await Promise.all([store.journal(id), store.pages(id, names ?? [])]);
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
    const take: Turn<Asked["samples"]>["take"] = async (ledger, { status }) =>
      status === "waiting" && !signal.aborted ? ledger.ask(wanted, Date.now()) : [];
    for (let now: Job | undefined = job; ; ) {
      if (needsRunner(now)) now = await this.planned(now, signal);
      if (!now) return undefined;
      const [samples, latest]: [Asked["samples"], Job] =
        now.status === "waiting" ? await this.inTurn(now.id, take) : [[], now];
      if (samples.length > 0 || !needsRunner(latest)) return { job: latest, samples };
      now = latest;
    }
  }

  /**
   * Resolves once the samples are safe. A cancelled job takes them too, since they have been paid for. So does a job that was
   * resumed from this one, which goes first: it may refuse them.
   */
  async tell(job: Job, told: Told): Promise<[Receipt, Job]> {
    checkAskTell(job);
    if (!job.round) throw new Failure("conflict", "This job has handed out no samples yet. Ask for some first.");
    const isForSuccessor = (isOpen(job.round) || told.replace) && told.id.every((id) => id < (job.round?.to ?? 0));
    const successor = job.resumedAs && isForSuccessor ? await this.store.get(job.resumedAs) : undefined;
    if (successor?.resumedFrom === job.id) await this.tell(successor, told);
    return this.inTurn(job.id, (ledger) => ledger.tell(told));
  }

  private async planned(job: Job, signal: AbortSignal): Promise<Job | undefined> {
    // The instance that stored the last tell may have died before it queued the job.
    if (job.status === "queued") await this.queue.add(job);
    for await (const now of watch(this.store, job.id, signal)) if (!needsRunner(now)) return now;
    if (!signal.aborted) throw noSuchJob();
    return undefined;
  }

  private inTurn<T>(id: string, take: Turn<T>["take"]): Promise<[T, Job]> {
    return new Promise<[T, Job]>((resolve, reject) => {
      const line = this.lines.get(id);
      const turn: Turn<T> = { take, resolve, reject };
      if (line) line.push(turn);
      else void this.serve(id, [turn]);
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
    const outcomes: PromiseSettledResult<unknown>[] = [];
    for (const { take } of turns) outcomes.push(...(await Promise.allSettled([take(ledger, seen)])));

    const job = ledger.round === round ? seen : await this.store.commit(id, replacing(seen, ledger), ledger.written);
    if (!job) return false;
    this.metrics.samples.inc({ oracle: request.oracle.type }, ledger.round.told - round.told);
    if (job !== seen && job.status === "queued") await this.queue.add(job);
    for (const [i, outcome] of outcomes.entries())
      if (outcome.status === "fulfilled") turns[i].resolve([outcome.value, job]);
      else turns[i].reject(outcome.reason);
    return true;
  }
}

/** A round's last sample queues its job in the same write. So does a correction, which outdates any fit under way. */
function replacing(seen: Job, { round, hasCorrected }: Ledger): Change {
  return (now) => {
    if (now.createdAt !== seen.createdAt || now.round?.revision !== seen.round?.revision) return undefined;
    return !isOpen(round) && (now.status === "waiting" || (hasCorrected && now.status !== "cancelled"))
      ? { round, ...queued() }
      : { round };
  };
}

export function checkAskTell({ request: { oracle } }: Job): void {
  if (oracle.type !== "ask-tell")
    throw new Failure(
      "conflict",
      `This job takes its own samples, from its ${oracle.type} oracle. To ask and tell, start one with {"type": "ask-tell"}.`,
    );
}
