import type { Link } from "../../../math/link.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import type { Variances } from "../../../math/statistics/moments.ts";
import { samplesLess } from "../../../samples/change.ts";
import type { Noise, Samples } from "../../../samples/samples.ts";
import { variancePower } from "../../link/tangent.ts";
import type { Estimation } from "../estimation.ts";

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
