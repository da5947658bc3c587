import { sum } from "../statistics/arrays.ts";
import type { Moments } from "../statistics/moments.ts";
import { poolVariances, type Variances } from "../statistics/pooled-variance.ts";
import { sampleVariances } from "./nodes.ts";

/** The variance of one sample at each node, from the node's repeats and its neighbours'. Zero if no repeats differ. */
export function noiseFromRepeats(nodes: Moments): Variances {
  return poolVariances(sampleVariances(nodes), quantumOf(nodes));
}

/**
 * If some repeats are all equal and others are not, the oracle may be discrete. One sample that is a step away from
 * the rest gives a sum of squares of about step², and no node can have less, so the least one reveals the step.
 */
function quantumOf(nodes: Moments): number {
  const { count, squares } = nodes;
  let least = Number.POSITIVE_INFINITY;
  let someAgree = false;
  for (let i = 0; i < count.length; i++) {
    if (count[i] < 2) continue;
    if (agreeAt(nodes, i)) someAgree = true;
    else least = Math.min(least, (squares[i] * count[i]) / (count[i] - 1));
  }
  return someAgree && Number.isFinite(least) ? least : 0;
}

/** One number of degrees of freedom for a whole bound: the harmonic mean, weighted by each node's share of the error. */
export function overallDof(dof: Float64Array, meanVariance: Float64Array): number {
  const uncertainty = sum(meanVariance.map((variance, i) => (dof[i] > 0 ? variance / dof[i] : 0)));
  return uncertainty > 0 ? Math.max(2, Math.min(1e4, sum(meanVariance) / uncertainty)) : 1e4;
}

/** Whether some x was sampled twice, and no x ever gave two values. */
export function repeatsAgree(nodes: Moments): boolean {
  return nodes.count.some((count) => count > 1) && nodes.count.every((_, i) => agreeAt(nodes, i));
}

/** An oracle that sums its own samples leaves rounding errors in a variance that should be zero. */
function agreeAt({ count, mean, squares }: Moments, i: number): boolean {
  return squares[i] <= count[i] * (4 * Number.EPSILON * mean[i]) ** 2;
}
