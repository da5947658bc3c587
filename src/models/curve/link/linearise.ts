import type { Link } from "../../../math/link.ts";
import { largest, mean, tabulate } from "../../../math/statistics/arrays.ts";
import { emptyMoments, type Moments, mergeGroup, type Variances } from "../../../math/statistics/moments.ts";
import { samplesLess } from "../../../samples/change.ts";
import type { Nodes, Noise, Samples } from "../../../samples/samples.ts";
import { noValueOnScale } from "../../link/range.ts";
import { variancePower } from "../../link/tangent.ts";
import type { Estimation } from "../estimation.ts";
import { NOISE } from "../tuning.ts";

/** Samples seen through the tangent of a link. */
interface Linearised {
  /** η + (y − f)/(df/dη), with its noise. */
  working: Samples;
  /** In the user's y. */
  noise: Variances;
  /** The variance of a sample goes about as (df/dη) to this power: 0 for added noise, 1 for counts, 2 for a relative error. */
  power: number;
  /** What drift and shared noise add to the error in η. */
  unseenError(chance: number): number;
}

/**
 * The working response of iteratively reweighted least squares. The noise is estimated from Pearson residuals, whose
 * variance is nearly constant, so a node without events gets the variance of its fitted rate.
 */
export function linearise(
  samples: Samples,
  eta: Float64Array,
  link: Link,
  roughly: (samples: Samples) => Estimation,
): Linearised {
  const { nodes } = samples;
  const [fitted, slope] = [eta.map(link.fromScale), eta.map(link.slope)];
  const power = samples.noise ? 0 : variancePower(nodes, fitted, slope, link);
  const unit = slope.map((value) => value ** (power / 2));
  const pearson = samples.noise ? undefined : roughly(samplesLess(samples, fitted, unit));
  const own = pearson?.fit.noise ?? (samples.noise as Noise);
  const gain = unit.map((value, i) => value / slope[i]);
  const relative = samplesLess({ ...samples, answers: [] }, fitted, slope);
  return {
    working: {
      ...relative,
      nodes: { ...relative.nodes, mean: relative.nodes.mean.map((departure, i) => eta[i] + departure) },
      noise: times(own, gain),
    },
    noise: times(own, unit),
    power,
    unseenError(chance) {
      if (!pearson) return 0;
      const { analysis, units } = pearson.fit;
      return largest(gain) * (pearson.errorBound(chance) - analysis.bound(chance).errorBound * units.spread);
    },
  };
}

function times({ variance, dof, events }: Noise, factors: Float64Array): Noise {
  return {
    variance: variance.map((value, i) => value * factors[i] * factors[i]),
    dof,
    events: events && {
      ...events,
      unseenBias: events.unseenBias.map((bias, i) => bias * factors[i]),
      steps: events.steps.map((step, i) => step * factors[i]),
    },
  };
}

/** A rough η at each node: from its neighbours if all have one, or else from the fewest around it whose pooled mean does. */
export function firstGuess(nodes: Nodes, link: Link): Float64Array {
  const own = nodes.mean.map(link.toScale);
  const levels: Moments[] = [nodes];
  while (levels[levels.length - 1].count.length > 1) levels.push(inPairs(levels[levels.length - 1]));

  return tabulate(own.length, (node) => {
    const near = own.subarray(Math.max(0, node - 1), node + 2);
    if (near.every(Number.isFinite)) return mean(near);
    const pooled = emptyMoments(1);
    for (const [level, blocks] of levels.entries()) {
      pooled.count[0] = pooled.mean[0] = pooled.squares[0] = 0;
      const block = node >> level;
      for (let k = Math.max(0, block - 1); k <= block + 1 && k < blocks.count.length; k++)
        mergeGroup(pooled, 0, blocks, k);
      const margin = Math.min(pooled.mean[0] - link.range[0], link.range[1] - pooled.mean[0]);
      if (margin > (NOISE.insideRange * Math.sqrt(pooled.squares[0])) / pooled.count[0]) break;
    }
    const eta = link.toScale(pooled.mean[0]);
    if (Number.isFinite(eta)) return eta;
    throw noValueOnScale(`The mean of all samples, from x = ${nodes.x[0]} to ${nodes.x.at(-1)},`, pooled.mean[0], link);
  });
}

function inPairs(groups: Moments): Moments {
  const pairs = emptyMoments(Math.ceil(groups.count.length / 2));
  for (let i = 0; i < groups.count.length; i++) mergeGroup(pairs, i >> 1, groups, i);
  return pairs;
}
