import type { MessagePort } from "node:worker_threads";
import type { AddressPolicy } from "../../oracles/http/address-guard.ts";
import type { AttemptListener } from "../../oracles/http/retry.ts";
import { decodeJournal } from "../../oracles/journal/entries.ts";
import { Diverged, Replay } from "../../oracles/journal/replay.ts";
import { type JournalWrite, JournalWriter } from "../../oracles/journal/writer.ts";
import type { Source } from "../../oracles/source.ts";
import type { ResolvedRequest } from "../../runs/request.ts";
import { run } from "../../runs/run.ts";

export interface JobInput {
  id: string;
  request: ResolvedRequest;
  journal: Uint8Array;
  /** Calls of the journal below this index are inherited, and the rest are replayed. */
  firstCall: number;
  policy: AddressPolicy;
}

export type Attempt = Parameters<AttemptListener>[0];

/** From the thread. An estimate travels as JSON, so that the main thread only passes it on. */
export type Report = { write: JournalWrite } | { estimate: string; samplesUsed: number } | { attempt: Attempt };

/** To the thread: the write is safe; start no more calls; drop the calls in flight too. */
export type Order = "saved" | "pause" | "halt";

/** The result as JSON; or the journal fits the method no more, and ends before `nextCall`; or it was told to stop. */
export type JobEnd = { result: string } | { nextCall: number } | { stopped: true };

class Stopped extends Error {}

/** Runs a job from the start, with its journal answering what it can and recording the rest. */
export async function runJob({ port, ...job }: JobInput & { port: MessagePort }): Promise<JobEnd> {
  const { id, request, firstCall, policy } = job;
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
  const inherited = journal.entries.filter(({ index }) => index < firstCall);
  const replay = new Replay(journal.entries.slice(inherited.length));
  const writer = new JournalWriter(journal, async (write) => {
    halt.signal.throwIfAborted();
    report({ write });
    await new Promise<void>((resolve) => {
      settleWrite = resolve;
    });
  });

  const journalled = (source: Source): Source => ({
    ...source,
    async answer(call, signal) {
      const recorded = replay.answer(call);
      if (recorded) return recorded;
      if (paused) throw new Stopped();
      const moments = await source.answer(call, signal);
      // The lane goes on only once its answer is safe, so a kill repeats at most one call for each lane.
      await writer.append({ index: call.index, plan: call.plan, moments });
      return moments;
    },
  });

  try {
    const result = await run(request, {
      signal: halt.signal,
      policy,
      wrapSource: journalled,
      inherited,
      firstCallIndex: firstCall,
      onEstimate: (estimate) => report({ estimate: JSON.stringify(estimate), samplesUsed: estimate.samplesUsed }),
      onAttempt: (attempt) => report({ attempt }),
    });
    replay.finish();
    return { result: JSON.stringify({ id, ...result }) };
  } catch (error) {
    if (error instanceof Stopped) return { stopped: true };
    if (error instanceof Diverged) return { nextCall: writer.nextCall };
    throw error;
  }
}
