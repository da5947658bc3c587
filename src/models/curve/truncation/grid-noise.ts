import { largest } from "../../../math/statistics/arrays.ts";
import { sampleVariances } from "../../../samples/nodes.ts";
import type { Answer, Nodes, Noise } from "../../../samples/samples.ts";
import { noiseFromRepeats } from "../noise/from-repeats.ts";
import { poolNoise } from "../noise/noise.ts";
import { poolVariances } from "../noise/pooled-variance.ts";
import { undivided } from "../noise/scatter.ts";
import { TRUNCATION } from "../tuning.ts";

/** Gives the variance of one sample at each node that has a value, from it or from a fit of this degree. */
export type NoiseModel = (nodes: Nodes, fitted: Float64Array, degree: number) => Noise;

/** The variance of one sample at each node: from its repeats or, where no node has any, from the residuals. */
export function noiseOnGrid(nodes: Nodes, fitted: Float64Array, degree: number, answers?: readonly Answer[]): Noise {
  if (largest(nodes.count) === 1) {
    // Each term takes one degree of freedom from the residuals, and half as much again for having been chosen.
    const free = Math.max(0.25, 1 - (1.5 * (degree + 1)) / fitted.length);
    const variance = nodes.mean.map((mean, i) => (mean - fitted[i]) ** 2 / free);
    return poolVariances({ variance, dof: variance.map(() => free) });
  }
  return noiseFromRepeats(nodes, answers);
}

/** A stated σ, corrected by the repeats: the user may know only its shape, or be wrong. */
export function checkedNoise(nodes: Nodes, sigmas: Float64Array): Noise {
  const own = sampleVariances(nodes);
  const dof = own.dof.map((value, i) => (sigmas[i] > 0 ? value : 0));
  if (largest(dof) === 0) return { variance: sigmas.map((sigma, i) => Math.max(sigma ** 2, own.variance[i])), dof };
  const ratios = { variance: own.variance.map((variance, i) => (dof[i] > 0 ? variance / sigmas[i] ** 2 : 0)), dof };
  const ratio = poolNoise(ratios, undivided(ratios), 0);
  return { variance: ratio.variance.map((factor, i) => factor * sigmas[i] ** 2), dof: ratio.dof };
}

/** Where most nodes hold an event or two, the few that hold none look exact. They are as noisy as those around them. */
export function withoutDips(variance: Float64Array): Float64Array {
  const radius = Math.min(TRUNCATION.dip.nodes, Math.floor(TRUNCATION.dip.share * variance.length));
  const loudest = (i: number, side: -1 | 1): number => {
    let most = 0;
    for (let j = i + side; Math.abs(j - i) <= radius; j += side)
      most = Math.max(most, variance[Math.abs(Math.min(j, 2 * (variance.length - 1) - j))]);
    return most;
  };
  return variance.map((own, i) => {
    const left = loudest(i, -1);
    const around = left > TRUNCATION.dip.depth * own ? Math.min(left, loudest(i, 1)) : 0;
    return around > TRUNCATION.dip.depth * own ? around : own;
  });
}
