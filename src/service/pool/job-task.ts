import type { MessagePort } from "node:worker_threads";
import type { Moments } from "../../math/statistics/moments.ts";
import type { AddressPolicy } from "../../oracles/http/guard/address-guard.ts";
import type { AttemptListener } from "../../oracles/http/retry.ts";
import { decodeJournal, type Entry, samplesIn } from "../../oracles/journal/entries.ts";
import { inheritedBy, replay } from "../../oracles/journal/replay.ts";
import { type JournalWrite, JournalWriter } from "../../oracles/journal/writer.ts";
import type { Call, Source } from "../../oracles/source.ts";
import type { ResolvedRequest } from "../../runs/request/request.ts";

export interface JobInput {
  id: string;
  request: ResolvedRequest;
  journal: Uint8Array;
  /** Calls of the journal below this index are inherited, and the rest are replayed. */
  firstCall: number;
  policy: AddressPolicy;
}

export type Attempt = Parameters<AttemptListener>[0];

/** An estimate travels as JSON, so that other threads only pass it on. */
export type EstimateReport = { estimate: string; samplesUsed: number };

/** From the thread. */
export type Report = { write: JournalWrite } | EstimateReport | { attempt: Attempt };

/** To the thread: the write is safe; start no more calls; drop the calls in flight too. */
export type Order = "saved" | "pause" | "halt";

/** The result as JSON; or the journal fits the method no more, and ends before `nextCall`; or it was told to stop. */
export type JobEnd = { result: string } | { nextCall: number } | { stopped: true };

/** With the port for its reports and orders. */
export type JobTask = JobInput & { port: MessagePort };

/** What a pass of the method is given. */
export interface Pass {
  signal: AbortSignal;
  inherited: Entry[];
  journalled(source: Source): Source;
  report(message: Report): void;
}

class Stopped extends Error {}

/** Runs a job from the start, with its journal answering what it can and recording the rest. `work` gives JSON. */
export async function runJob(
  { port, firstCall, ...job }: JobTask,
  work: (pass: Pass) => Promise<string>,
): Promise<JobEnd> {
  const report = (message: Report): void => port.postMessage(message);
  const halt = new AbortController();
  let paused = false;
  let settleWrite = (): void => {};
  port.on("message", (order: Order) => {
    if (order === "pause") paused = true;
    else settleWrite();
    if (order === "halt") halt.abort(new Stopped());
  });

  const journal = decodeJournal(job.journal);
  const inherited = [...inheritedBy(firstCall, journal.entries)];
  const own = journal.entries.slice(inherited.length);
  const writer = new JournalWriter(journal, async (write) => {
    halt.signal.throwIfAborted();
    report({ write });
    await new Promise<void>((resolve) => {
      settleWrite = resolve;
    });
  });

  const journalled = (source: Source, recorded: (call: Call) => Moments | undefined): Source => ({
    ...source,
    pacing: source.pacing && {
      ...source.pacing,
      recorded: own.map((entry) => ({ index: entry.index, samples: samplesIn(entry) })),
    },
    async answer(call, signal) {
      const known = recorded(call);
      if (known) return known;
      if (paused) throw new Stopped();
      const moments = await source.answer(call, signal);
      // The lane goes on only once its answer is safe, so a kill repeats at most one call for each lane.
      await writer.append({ index: call.index, plan: call.plan, moments });
      return moments;
    },
  });

  try {
    const result = await replay(own, firstCall, (recorded) =>
      work({ signal: halt.signal, inherited, journalled: (source) => journalled(source, recorded), report }),
    );
    return result === undefined ? { nextCall: writer.nextCall } : { result };
  } catch (error) {
    if (error instanceof Stopped) return { stopped: true };
    throw error;
  }
}
