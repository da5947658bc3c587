import { largest, smallest } from "../../statistics/arrays.ts";
import { poolVariances, type Variances } from "../../statistics/pooled-variance.ts";
import { type Nodes, sampleVariances } from "../nodes.ts";
import { noiseFromRepeats } from "../noise.ts";

/** With this many samples a node's own variance is good enough for a bound, which averages over many nodes. */
const ENOUGH_REPEATS = 30;

/** The variance of one sample at each node: from its repeats or, where no node has any, from the residuals. */
export function noiseOnGrid(nodes: Nodes, residuals: Float64Array): Variances {
  if (largest(nodes.count) === 1) {
    return poolVariances({ variance: residuals.map((residual) => residual ** 2), dof: nodes.count });
  }
  return smallest(nodes.count) >= ENOUGH_REPEATS && !nodes.squares.includes(0)
    ? sampleVariances(nodes)
    : noiseFromRepeats(nodes);
}

/** A stated σ, corrected by the repeats: the user may know only its shape, or be wrong. */
export function checkedNoise(nodes: Nodes, sigmas: Float64Array): Variances {
  const own = sampleVariances(nodes);
  const dof = own.dof.map((value, i) => (sigmas[i] > 0 ? value : 0));
  if (largest(dof) === 0) return { variance: sigmas.map((sigma, i) => Math.max(sigma ** 2, own.variance[i])), dof };
  const ratio = poolVariances({ variance: own.variance.map((variance, i) => variance / sigmas[i] ** 2), dof });
  return { variance: ratio.variance.map((factor, i) => factor * sigmas[i] ** 2), dof: ratio.dof };
}
