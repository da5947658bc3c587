import type { Plan } from "../../samples/samples.ts";
import type { Pacing, Source } from "../source.ts";
import { MAX_ENTRIES_PER_CALL, type Piece, PlanCutter } from "../split-plan.ts";
import { MOST_GROWTH } from "./capacity.ts";
import { FIRST_SIZE, Pace } from "./pace.ts";

/** Cuts a plan into calls and has `make` make each. After a failure, it waits for those in flight and then throws. */
export type Dispatch = (plan: Plan, make: (piece: Piece, index: number) => Promise<void>) => Promise<void>;

/**
 * Sizes calls from the oracle's pace. A call's index counts the samples before it, so that the calls of a journal say
 * where they belong, whatever their sizes and whichever were lost between them.
 */
export function pacedCalls(
  { concurrency, batchSize }: Source,
  { timeoutMs, recorded = [] }: Pacing,
  firstIndex: number,
): Dispatch {
  const pace = new Pace({ concurrency, batchSize, timeoutMs });
  let index = firstIndex;
  let recalled = 0;

  return async (plan, make) => {
    const cutter = new PlanCutter(plan);
    const inFlight = new Set<Promise<unknown>>();
    const failures: unknown[] = [];
    const start = (piece: Piece, onAnswer?: (ms: number) => void): Promise<unknown> => {
      const sentAt = performance.now();
      const call = make(piece, index)
        .then(
          () => onAnswer?.(performance.now() - sentAt),
          (error) => failures.push(error),
        )
        .finally(() => inFlight.delete(call));
      inFlight.add(call);
      index += piece.samples;
      return call;
    };

    pace.startPlan();
    while (cutter.remaining > 0 && failures.length === 0) {
      const { remaining } = cutter;
      const next = recorded.at(recalled);
      if (next && next.index <= index) {
        const piece = cutter.cut(next.samples);
        pace.recall(piece.samples, piece.plan.count.length < MAX_ENTRIES_PER_CALL ? remaining : piece.samples);
        recalled++;
        await start(piece);
        continue;
      }
      const size = pace.nextSize(remaining);
      if (size === 0) {
        await Promise.race(inFlight);
        continue;
      }
      const piece = cutter.cut(next ? Math.min(size, next.index - index) : size);
      start(piece, pace.send(piece.samples));
    }
    await Promise.all(inFlight);
    if (failures.length > 0) throw failures[0];
  };
}

/** Whether pacing can have made these calls. Releases without it numbered full batches one by one. */
export function couldBePaced({ recorded = [] }: Pacing, firstIndex: number): boolean {
  return recorded.every(
    ({ index, samples }, k) =>
      samples <= MOST_GROWTH * (index - firstIndex) + FIRST_SIZE &&
      index + samples <= (recorded[k + 1]?.index ?? Infinity),
  );
}
