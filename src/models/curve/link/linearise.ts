import type { Link } from "../../../math/link.ts";
import { largest, sum } from "../../../math/statistics/arrays.ts";
import type { Variances } from "../../../math/statistics/moments.ts";
import { samplesLess } from "../../../samples/change.ts";
import type { Estimation } from "../estimation.ts";
import { hasRepeats, type Nodes } from "../../../samples/nodes.ts";
import type { Noise } from "../noise/noise.ts";
import type { Samples } from "../../../samples/samples.ts";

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
 * The noise is learnt from Pearson residuals, which are about as loud everywhere. So a node that has shown no event
 * gets the variance that its fitted rate implies, and informs the fit as it should.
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
      missable: events.missable.map((bias, i) => bias * factors[i]),
      steps: events.steps.map((step, i) => step * factors[i]),
    },
  };
}

/** The power under which the scatter is most even, by the normal likelihood. */
export function variancePower(nodes: Nodes, fitted: Float64Array, slope: Float64Array, { range }: Link): number {
  const { count, mean, squares } = nodes;
  const isRepeated = hasRepeats(nodes);
  const dof = count.map((samples) => (isRepeated ? samples - 1 : samples));
  const scatter = squares.map((own, i) => own + (isRepeated ? 0 : count[i] * (mean[i] - fitted[i]) ** 2));
  const cost = (power: number): number =>
    power * sum(slope.map((value, i) => dof[i] * Math.log(value))) +
    sum(dof) * Math.log(sum(scatter.map((value, i) => value / slope[i] ** power)));
  // Where no event has come, any power looks too low.
  const hasEmptyNodes = mean.some((value, i) => range.includes(value) && squares[i] === 0);
  return (hasEmptyNodes ? [1, 0] : [1, 0, 2]).reduce((best, power) => (cost(power) < cost(best) ? power : best));
}
