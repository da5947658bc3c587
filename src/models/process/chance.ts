import { projectOnTerms } from "../../math/chebyshev/project.ts";
import type { Points } from "../../math/chebyshev/tensor.ts";
import { scaleColumns, transposed } from "../../math/linear/products.ts";
import { difference, stacked } from "../../math/linear/vectors.ts";
import { LINKS } from "../../math/link.ts";
import { clamp } from "../../math/statistics/arrays.ts";
import type { Nodes } from "../../samples/samples.ts";
import { levelsOf } from "../../space/variable.ts";
import { probesIn } from "../probes.ts";
import type { Belief } from "./ensemble.ts";
import type { Regression } from "./regress.ts";
import { CHANCE_SERIES, NOISE } from "./tuning.ts";

/**
 * The regression of a chance, from one of its logit. A chance levels off at 0 and 1, where a process on the linear scale
 * would ripple. Its mean is the logistic of the logit's mean, shrunk by its variance (MacKay, 1992).
 */
export function chanceOf(latent: Regression, { mean: y, count }: Nodes): Regression {
  const { posterior, centre, spread, data } = latent;
  const chances = (mean: Float64Array, variance: Float64Array): Float64Array =>
    mean.map((value, i) =>
      LINKS.logit.fromScale((centre + spread * value) / Math.sqrt(1 + (Math.PI / 8) * spread ** 2 * variance[i])),
    );
  const slopes = (chance: Float64Array, variance: Float64Array): Float64Array =>
    chance.map((own, i) => (spread * coinVariance(own)) / Math.sqrt(1 + (Math.PI / 8) * spread ** 2 * variance[i]));
  const at = (points: Points): Belief => {
    const logit = posterior.at(points);
    const mean = chances(logit.mean, logit.variance);
    const slope = slopes(mean, logit.variance);
    return { ...logit, mean, slope, variance: logit.variance.map((own, i) => own * slope[i] ** 2) };
  };
  const { residual, doubt } = posterior.leftOut();
  const predicted = chances(difference(data.y, residual), doubt);
  const slope = slopes(predicted, doubt);
  return {
    ...latent,
    latent,
    centre: 0,
    spread: 1,
    data: { ...data, y },
    variance: predicted.map((chance, i) => coinVariance(chance) / count[i]),
    noiseAt: (_, mean) => mean.map(coinVariance),
    posterior: {
      at,
      meanAt: (points) => at(points).mean,
      leftOut: () => ({ residual: difference(y, predicted), doubt: doubt.map((own, i) => own * slope[i] ** 2) }),
      covariance(one, other = one) {
        const covariance = scaleColumns(posterior.covariance(one, other), other.slope as Float64Array);
        return transposed(scaleColumns(transposed(covariance), one.slope as Float64Array));
      },
      series(space, negligible, maxDegree) {
        const probes = probesIn(space.dimension, undefined, space.variables);
        const { terms, coefficients } = projectOnTerms(stacked([at(probes).mean]), probes, {
          ...CHANCE_SERIES,
          negligible: 5 * negligible,
          maxDegrees: space.variables.map((variable) =>
            Math.min((variable.choices ? undefined : maxDegree) ?? 128, levelsOf(variable) - 1),
          ),
        });
        return { terms, coefficients: coefficients.entries };
      },
    },
  };
}

/** Kept off 0, since a fitted chance near either end is only a guess. */
function coinVariance(chance: number): number {
  const kept = clamp(chance, NOISE.leastChance, 1 - NOISE.leastChance);
  return kept * (1 - kept);
}
