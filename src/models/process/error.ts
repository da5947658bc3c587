import { type Points, tensorSeriesAt } from "../../math/chebyshev/tensor.ts";
import { largest, quantile, sum } from "../../math/statistics/arrays.ts";
import { studentLevel } from "../../math/statistics/tails.ts";
import type { Space } from "../../space/space.ts";
import type { TensorSeries } from "../model.ts";
import { levelPassed, probesOf } from "../probes.ts";
import type { Belief } from "./ensemble.ts";
import type { Regression } from "./regress.ts";
import { BOUND, SERIES } from "./tuning.ts";

/** The series of a regression and its error, in standard units. */
export interface ErrorAnalysis {
  series: TensorSeries;
  /** How well the size of the error is known, as degrees of freedom. */
  dof: number;
  bound(chance: number): number;
  /** How far f may be from the series, at all of some points of a line at once. */
  marginsAt(points: Points, chance: number): Float64Array;
  leastCertain: number[];
  /** The node that the others predict worst, if neither noise nor their own doubt explains that. */
  misfit?: { node: number; size: number };
}

export function analyseError(
  { posterior, variance, data, dispersion }: Regression,
  space: Space,
  maxDegree?: number,
): ErrorAnalysis {
  const probes = probesOf(space);
  const belief = posterior.at(probes);
  const series = posterior.series(space, SERIES.negligible * Math.sqrt(quantile(belief.variance, 0.5)), maxDegree);
  const offsetOf = ({ points, mean }: Belief): Float64Array =>
    tensorSeriesAt(series.terms, series.coefficients, points).map((value, i) => Math.abs(value - mean[i]));
  const { residual, doubt } = posterior.leftOut();
  const size = residual.length;
  const dof = Math.max(3, (size + data.repeats.dof) / dispersion);
  const deviationOf = ({ variance }: Belief): Float64Array => variance.map((own) => BOUND.factor * Math.sqrt(own));
  const [offset, deviation] = [offsetOf(belief), deviationOf(belief)];

  const scores = residual.map((value, i) => Math.abs(value) / Math.sqrt(variance[i] + doubt[i]));
  const node = scores.indexOf(largest(scores));
  const misfit =
    scores[node] > studentLevel(BOUND.falseAlarm / size, size) ? { node, size: Math.abs(residual[node]) } : undefined;
  const worst = deviation.indexOf(largest(deviation));
  return {
    series,
    dof,
    bound: (chance) => levelPassed(offset, deviation, dof, chance),
    marginsAt(points, chance) {
      const own = posterior.at(points);
      const [known, unknown] = [offsetOf(own), deviationOf(own)];
      // The error has about as many independent places as the fit has parameters.
      const places = sum(doubt.map((value, i) => value / (value + variance[i])));
      const multiple = studentLevel(chance / (1 + places), dof);
      return known.map((value, i) => value + multiple * unknown[i]);
    },
    leastCertain: probes.map((t) => t[worst]),
    misfit,
  };
}
