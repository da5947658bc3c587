import { sum } from "../math/statistics/arrays.ts";
import type { Plan } from "../samples/samples.ts";
import { dimensionOf } from "./plan-points.ts";

/** Keeps the body of a call and its journal record small, however large the batches. */
export const MAX_ENTRIES_PER_CALL = 10_000;

/** Consecutive entries of a plan, of which the first and the last may be only in part. */
export interface Piece {
  plan: Plan;
  samples: number;
  /** Where the first entry stands in the whole plan. */
  firstEntry: number;
  /** How many earlier pieces have a part of that entry. */
  partsBefore: number;
  /** Whether the last entry goes on in the next piece. */
  isCutShort: boolean;
}

/** Cuts pieces off a plan, in its own order. */
export class PlanCutter {
  /** The samples that are in no piece yet. */
  remaining: number;
  private readonly plan: Plan;
  private entry = 0;
  private taken = 0;
  private parts = 0;

  constructor(plan: Plan) {
    this.plan = plan;
    this.remaining = sum(plan.count);
  }

  /** The next piece, of at most `size` samples. */
  cut(size: number): Piece {
    const { x, count } = this.plan;
    const { entry: firstEntry, parts: partsBefore } = this;
    const counts: number[] = [];
    let samples = 0;
    while (samples < size && this.entry < count.length && counts.length < MAX_ENTRIES_PER_CALL) {
      const share = Math.min(size - samples, count[this.entry] - this.taken);
      counts.push(share);
      samples += share;
      this.taken += share;
      this.parts++;
      if (this.taken < count[this.entry]) break;
      this.entry++;
      this.taken = this.parts = 0;
    }
    this.remaining -= samples;
    const dimension = dimensionOf(this.plan);
    const plan = {
      x: x.slice(dimension * firstEntry, dimension * (firstEntry + counts.length)),
      count: new Float64Array(counts),
    };
    return { plan, samples, firstEntry, partsBefore, isCutShort: this.taken > 0 };
  }
}

/** Cuts a plan into pieces of at most `batchSize` samples. */
export function* splitPlan(plan: Plan, batchSize: number): Generator<Piece, void> {
  const cutter = new PlanCutter(plan);
  while (cutter.remaining > 0) yield cutter.cut(batchSize);
}
