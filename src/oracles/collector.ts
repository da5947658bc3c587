import { emptyMoments, type Moments, mergeGroup } from "../math/statistics/moments.ts";
import type { Plan } from "../samples/samples.ts";
import type { Piece } from "./split-plan.ts";

/** Consecutive samples of one entry. */
interface Part {
  moments: Moments;
  isLast: boolean;
}

/**
 * Puts the answers to a plan's pieces together. Rounding depends on the order of merging, so the parts of a split entry
 * merge along a binary tree that the cuts alone fix. The order of arrival then changes no bit, and a slow call holds
 * back one part for each level of the tree, where a queue would hold back every later answer.
 */
export class Collector {
  readonly moments: Moments;
  private readonly waiting = new Map<string, Part>();

  /** The number of outputs. */
  private readonly width: number;

  constructor(plan: Plan, width = 1) {
    this.width = width;
    this.moments = emptyMoments(width * plan.count.length);
  }

  add({ plan: { count }, firstEntry, partsBefore, isCutShort }: Piece, answer: Moments): void {
    for (let i = 0; i < count.length; i++) {
      const rank = i === 0 ? partsBefore : 0;
      const isLast = i < count.length - 1 || !isCutShort;
      if (rank === 0 && isLast) {
        this.merge(this.moments, firstEntry + i, answer, i);
        continue;
      }
      const moments = emptyMoments(this.width);
      this.merge(moments, 0, answer, i);
      this.climb(firstEntry + i, { moments, isLast }, rank);
    }
  }

  private merge(into: Moments, i: number, from: Moments, j: number): void {
    for (let output = 0; output < this.width; output++)
      mergeGroup(into, i * this.width + output, from, j * this.width + output);
  }

  /** Merges `part`, at `rank` among the leaves, as far up the entry's tree as its siblings allow. */
  private climb(entry: number, part: Part, rank: number): void {
    for (let level = 0; rank > 0 || !part.isLast; level++, rank = Math.floor(rank / 2)) {
      const isLeft = rank % 2 === 0;
      if (isLeft && part.isLast) continue;
      const parent = `${entry} ${level} ${Math.floor(rank / 2)}`;
      const sibling = this.waiting.get(parent);
      if (!sibling) {
        this.waiting.set(parent, part);
        return;
      }
      this.waiting.delete(parent);
      const [left, right] = isLeft ? [part, sibling] : [sibling, part];
      this.merge(left.moments, 0, right.moments, 0);
      part = { moments: left.moments, isLast: right.isLast };
    }
    this.merge(this.moments, entry, part.moments, 0);
  }
}
