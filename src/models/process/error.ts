import { type Points, tensorSeriesAt } from "../../math/chebyshev/tensor.ts";
import { largest, mean, quantile, sum } from "../../math/statistics/arrays.ts";
import { studentLevel } from "../../math/statistics/tails.ts";
import type { Space } from "../../space/space.ts";
import type { TensorSeries } from "../model.ts";
import { levelPassed, probesBetweenSteps, probesOf } from "../probes.ts";
import type { Belief } from "./ensemble.ts";
import type { Regression } from "./regress.ts";
import { BOUND, SERIES } from "./tuning.ts";

/** The series of a regression and its error, in standard units. */
export interface ErrorAnalysis {
  series: TensorSeries;
  bound(chance: number): number;
  /** How far f may be from the series, at all of some points of a line at once. */
  marginsAt(points: Points, chance: number): Float64Array;
  leastCertain: number[];
  /** Whether the series, cut at `maxDegree`, is about as far from the fit as the fit may be from f. */
  isCutShort: boolean;
  /** The node that the others predict worst, if neither noise nor their own doubt explains that. */
  misfit?: { node: number; size: number };
}

export function analyseError(regression: Regression, space: Space, maxDegree?: number): ErrorAnalysis {
  const { posterior, variance, dispersion, noiseAt, latent } = regression;
  const probes = probesOf(space);
  const belief = posterior.at(probes);
  const series = posterior.series(space, SERIES.negligible * Math.sqrt(quantile(belief.variance, 0.5)), maxDegree);
  const offsetOf = ({ points, mean }: Pick<Belief, "points" | "mean">): Float64Array =>
    tensorSeriesAt(series.terms, series.coefficients, points).map((value, i) => Math.abs(value - mean[i]));
  const { residual, doubt } = posterior.leftOut();
  const size = residual.length;
  const dof = dofOf(regression);
  const signed = residual.map((value, i) => value / Math.sqrt(variance[i] + doubt[i]));
  const skewness = Math.abs(mean(signed.map((z) => z ** 3))) / mean(signed.map((z) => z * z)) ** 1.5 || 0;
  const tails = Math.max(
    1,
    dispersion / BOUND.usualDispersion,
    latent ? 1 : 1 + Math.min(1, skewness - Math.sqrt(24 / size)),
  );
  // Where σ changes with f, a fit that is too low also takes the noise for too quiet. So, as in Wilson's interval, the noise
  // is that at the far end. Rare large values are missed more often than not, and are allowed for by `tails`.
  const deviationOf = ({ points, mean, variance }: Belief): Float64Array => {
    const usual = variance.map((own) => BOUND.factor * Math.sqrt(own));
    const [below, at, above] = [-2, 0, 2].map((side) =>
      noiseAt(
        points,
        mean.map((value, i) => value + side * usual[i]),
      ),
    );
    return usual.map((own, i) => own * Math.sqrt(Math.max(at[i], below[i], above[i]) / at[i]) * tails);
  };
  const [offset, deviation] = [offsetOf(belief), deviationOf(belief)];
  // A series through many even steps swings between the outer ones, where the process itself does not.
  const between = probesBetweenSteps(space);
  const swing = between ? BOUND.swing * largest(offsetOf({ points: between, mean: posterior.meanAt(between) })) : 0;

  const scores = signed.map(Math.abs);
  const node = scores.indexOf(largest(scores));
  const misfit =
    scores[node] > studentLevel(BOUND.falseAlarm / size, size) ? { node, size: Math.abs(residual[node]) } : undefined;
  const worst = deviation.indexOf(largest(deviation));
  return {
    series,
    bound: (chance) => levelPassed(offset, deviation, dof, chance) + Math.max(0, swing - largest(offset)),
    marginsAt(points, chance) {
      const own = posterior.at(points);
      const [known, unknown] = [offsetOf(own), deviationOf(own)];
      // The error has about as many independent places as the fit has parameters.
      const places = sum(doubt.map((value, i) => value / (value + variance[i])));
      const multiple = studentLevel(chance / (1 + places), dof);
      return known.map((value, i) => value + multiple * unknown[i]);
    },
    leastCertain: probes.map((t) => t[worst]),
    isCutShort: maxDegree !== undefined && mean(offset) > mean(deviation) / 2,
    misfit,
  };
}

/** How well the size of the error is known, as degrees of freedom. */
export function dofOf({ data, dispersion }: Regression): number {
  return Math.max(3, (data.y.length + data.repeats.dof) / dispersion);
}
