import type { Points } from "../../math/chebyshev/tensor.ts";
import { norm } from "../../math/linear/vectors.ts";
import { indicesWhere, largest, mean, pick } from "../../math/statistics/arrays.ts";
import type { ChoiceCounts } from "../../space/choices.ts";
import { tuneKernel } from "./tune-kernel.ts";
import { FAMILIES, STRAY } from "./tuning.ts";

/** A sample that is far from what the others predict. */
export interface Stray {
  index: number;
  expected: number;
}

/**
 * The samples that look mistyped. A fit bends towards such a value and takes it for noise, so the suspects are left out, and
 * then judged by a fit of the rest. They are those far outside the range of the others, or else the worst predicted.
 */
export function findStrays(points: Points, y: Float64Array, choices?: ChoiceCounts): Stray[] {
  if (y.length < points.length + STRAY.leastSpare) return [];
  const sorted = y.toSorted();
  const trimmed = y.length < 3 * STRAY.leastSpare ? 1 : 2;
  const [low, high] = [sorted[trimmed], sorted[y.length - 1 - trimmed]];
  if (low === high) return [];
  const outside = indicesWhere(y.length, (i) => Math.max(low - y[i], y[i] - high) > STRAY.ranges * (high - low));
  if (y.length > STRAY.mostFitted) return outside.map((index) => ({ index, expected: sorted[y.length >> 1] }));

  const suspects = outside.length > 0 ? outside : fitWithout([], points, y, choices).worst;
  if (suspects.length === 0) return [];
  const { predict, largestMiss } = fitWithout(suspects, points, y, choices);
  return suspects.flatMap((index) => {
    const { expected, deviation } = predict(index);
    const miss = Math.abs(y[index] - expected);
    return miss > STRAY.deviations * deviation && miss > STRAY.ranges * largestMiss ? [{ index, expected }] : [];
  });
}

interface Others {
  /** The sample that the others predict worst, if that is worth a second look. */
  worst: number[];
  largestMiss: number;
  predict(index: number): { expected: number; deviation: number };
}

function fitWithout(left: number[], points: Points, y: Float64Array, choices?: ChoiceCounts): Others {
  const kept = indicesWhere(y.length, (i) => !left.includes(i));
  const centre = mean(pick(y, kept));
  const centred = pick(y, kept).map((value) => value - centre);
  const spread = norm(centred) / Math.sqrt(kept.length) || 1;
  const data = {
    points: points.map((t) => pick(t, kept)),
    choices,
    y: centred.map((value) => value / spread),
    known: centred.map(() => 0),
    shape: centred.map(() => 1),
    repeats: { dof: 0, squares: 0 },
  };
  const { process } = tuneKernel(FAMILIES[0], data, false);
  const { residual, doubt } = process.leftOut();
  const scores = residual.map((value, i) => Math.abs(value) / Math.sqrt(doubt[i] + process.level));
  return {
    worst: largest(scores) > STRAY.suspicious ? [kept[scores.indexOf(largest(scores))]] : [],
    largestMiss: spread * largest(residual.map(Math.abs)),
    predict(index) {
      const there = process.at(points.map((t) => t.subarray(index, index + 1)));
      return {
        expected: centre + spread * there.mean[0],
        deviation: spread * Math.sqrt(there.variance[0] + process.level),
      };
    },
  };
}
