import { largest } from "../math/statistics/arrays.ts";
import type { Variances } from "../math/statistics/moments.ts";
import { type Nodes, sampleVariances } from "./nodes.ts";
import { noiseFromRepeats } from "./noise/from-repeats.ts";
import { poolVariances } from "./noise/pooled-variance.ts";

/** The variance of one sample at each node: from its repeats or, where no node has any, from the residuals. */
export function noiseOnGrid(nodes: Nodes, fitted: Float64Array, degree: number): Variances {
  if (largest(nodes.count) === 1) {
    // Each term takes one degree of freedom from the residuals, and half as much again for having been chosen.
    const free = Math.max(0.25, 1 - (1.5 * (degree + 1)) / fitted.length);
    const variance = nodes.mean.map((mean, i) => (mean - fitted[i]) ** 2 / free);
    return poolVariances({ variance, dof: variance.map(() => free) });
  }
  return noiseFromRepeats(nodes);
}

/** A stated σ, corrected by the repeats: the user may know only its shape, or be wrong. */
export function checkedNoise(nodes: Nodes, sigmas: Float64Array): Variances {
  const own = sampleVariances(nodes);
  const dof = own.dof.map((value, i) => (sigmas[i] > 0 ? value : 0));
  if (largest(dof) === 0) return { variance: sigmas.map((sigma, i) => Math.max(sigma ** 2, own.variance[i])), dof };
  const ratio = poolVariances({ variance: own.variance.map((variance, i) => variance / sigmas[i] ** 2), dof });
  return { variance: ratio.variance.map((factor, i) => factor * sigmas[i] ** 2), dof: ratio.dof };
}
