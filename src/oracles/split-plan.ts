import type { Plan } from "../estimate/samples.ts";

/** Keeps the body of a call and its journal record small, however large the batches. */
export const MAX_ENTRIES_PER_CALL = 10_000;

/** Consecutive entries of a plan, of which the first and the last may be only in part. */
export interface Piece {
  plan: Plan;
  /** Where the first entry stands in the whole plan. */
  firstEntry: number;
  /** How many samples of that entry are in earlier pieces. */
  samplesBefore: number;
}

/** Cuts a plan, in its own order, into pieces of at most `batchSize` samples. */
export function* splitPlan({ x, count }: Plan, batchSize: number): Generator<Piece, void> {
  let entry = 0;
  let taken = 0;
  while (entry < x.length) {
    const firstEntry = entry;
    const samplesBefore = taken;
    const counts: number[] = [];
    for (let room = batchSize; room > 0 && entry < x.length && counts.length < MAX_ENTRIES_PER_CALL; ) {
      const share = Math.min(room, count[entry] - taken);
      counts.push(share);
      room -= share;
      taken += share;
      if (taken < count[entry]) break;
      entry++;
      taken = 0;
    }
    const plan = { x: x.slice(firstEntry, firstEntry + counts.length), count: new Float64Array(counts) };
    yield { plan, firstEntry, samplesBefore };
  }
}
