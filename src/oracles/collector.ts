import type { Plan } from "../estimate/samples.ts";
import { emptyMoments, type Moments, mergeGroup } from "../math/statistics/moments.ts";
import type { Piece } from "./split-plan.ts";

/**
 * Puts the answers to a plan's pieces together. Rounding depends on the order of merging, so the parts of a split entry
 * merge along a binary tree that the plan alone fixes. The order of arrival then changes no bit, and a slow call holds
 * back one part for each level of the tree, where a queue would hold back every later answer.
 */
export class Collector {
  readonly moments: Moments;
  private readonly plan: Plan;
  private readonly batchSize: number;
  private readonly waiting = new Map<string, Moments>();

  constructor(plan: Plan, batchSize: number) {
    this.plan = plan;
    this.batchSize = batchSize;
    this.moments = emptyMoments(plan.x.length);
  }

  add({ plan: { count }, firstEntry, samplesBefore }: Piece, answer: Moments): void {
    for (let i = 0; i < count.length; i++) {
      const entry = firstEntry + i;
      if (count[i] === this.plan.count[entry]) {
        mergeGroup(this.moments, entry, answer, i);
        continue;
      }
      // Only an entry's first and last parts can be short of a batch, so the samples on each side count the parts.
      const before = i === 0 ? samplesBefore : 0;
      const rank = Math.ceil(before / this.batchSize);
      const laterParts = Math.ceil((this.plan.count[entry] - before - count[i]) / this.batchSize);
      const part = emptyMoments(1);
      mergeGroup(part, 0, answer, i);
      this.climb(entry, part, rank, rank + 1 + laterParts);
    }
  }

  /** Merges `part`, at `rank` in a level that is `width` wide, as far up the entry's tree as its siblings allow. */
  private climb(entry: number, part: Moments, rank: number, width: number): void {
    for (; width > 1; rank = Math.floor(rank / 2), width = Math.ceil(width / 2)) {
      const isLeft = rank % 2 === 0;
      if (isLeft && rank === width - 1) continue;
      const parent = `${entry} ${width} ${Math.floor(rank / 2)}`;
      const sibling = this.waiting.get(parent);
      if (!sibling) {
        this.waiting.set(parent, part);
        return;
      }
      this.waiting.delete(parent);
      const [left, right] = isLeft ? [part, sibling] : [sibling, part];
      mergeGroup(left, 0, right, 0);
      part = left;
    }
    mergeGroup(this.moments, entry, part, 0);
  }
}
