import { seriesAt } from "../../../math/chebyshev/series.ts";
import { clamp, largest, mean, quantile, sum } from "../../../math/statistics/arrays.ts";
import { lacksFit } from "../../../math/statistics/tails.ts";
import { agreedKinks, averageOf, largestVariance, rivalFeaturesOf } from "../search/average.ts";
import { spectrumReaching } from "../search/coordinates.ts";
import { type Candidate, searchPriors } from "../search/search.ts";
import { CHOP, FLOOR, PROJECTION, SEARCH } from "../tuning.ts";
import { Evidence, type RealFunction } from "./evidence.ts";
import type { Feature } from "./features.ts";
import { chiSquare, type Observations, residualsOf, withVarianceAtLeast } from "./observations.ts";
import { MAX_TERMS, type Prior } from "./prior.ts";
import { type Projection, project } from "./projection.ts";
import { RidgeRegression } from "./ridge.ts";
import { type Polynomial, toPolynomial } from "./to-polynomial.ts";
import { withVarianceFloor } from "./variance-floor.ts";
import { NO_WARP } from "./warp.ts";

/** The best estimate of f that the observations give. */
export interface Smoothing extends Polynomial {
  /** The estimate as a function. `coefficients` approximate it to within `truncationError`. */
  curve: RealFunction;
  /** The posterior variance at each observation. */
  variance: Float64Array;
  /** Whether the residuals are larger than the noise explains. */
  lacksFit: boolean;
  /** The plain least-squares fit. It is the estimate if there is no `prior`. */
  projection: Projection;
  prior: Prior | undefined;
  /** The largest variance that a plausible prior gives f, at any t. */
  varianceAt?: (t: Float64Array) => Float64Array;
  /** The marginal likelihood that the priors were ranked by. */
  evidence?: Evidence;
  /** Features that the prior lacks, but that a rival not far behind it has. */
  rivalFeatures: Feature[];
  /** Where f has a kink beyond reasonable doubt. */
  kinks: number[];
  /** The priors from which to start on more data. */
  priors: Prior[];
}

export interface SmoothingSettings {
  /** How long to search for priors, where 1 is usual. 0 asks for the plain projection. */
  effort: number;
  starts?: Prior[];
  /** Factors on the variances while a prior is chosen, so that one rare event is not fitted as a peak. The final fit omits them. */
  skew?: Float64Array;
}

/** The evidence is a difference of sums as large as Σ 1/variance, so rounding drowns it if that is larger than this. */
export const MAX_INFORMATION = 1e13;

/**
 * The posterior mean under the plausible priors. Where a plain projection explains more, as it does for a high degree
 * or data exact to rounding, that is the answer.
 */
export function smooth(given: Observations, { effort, starts = [], skew }: SmoothingSettings): Smoothing {
  const data = skew ? { ...given, variance: given.variance.map((value, i) => value * skew[i]) } : given;
  const points = data.t.length;
  const floored = withVarianceFloor(data, FLOOR.projection);
  const misfitOf = (fitted: Float64Array): number => chiSquare(residualsOf(floored, fitted));
  const projection = project(floored);
  const { coefficients, dispersion } = projection;
  const plainMisfit = misfitOf(seriesAt(coefficients, data.t));
  const series = skew
    ? new RidgeRegression(
        withVarianceFloor(given, FLOOR.projection),
        coefficients.map(() => 1),
      ).coefficients()
    : coefficients;
  const plain: Smoothing = {
    coefficients: series,
    curve: (t) => seriesAt(series, t),
    variance: data.variance.map((variance) => (variance * dispersion * coefficients.length) / points),
    lacksFit: lacksFit(plainMisfit, points - coefficients.length),
    projection,
    prior: undefined,
    rivalFeatures: [],
    kinks: [],
    priors: starts,
  };
  const leastVariance = points / MAX_INFORMATION;
  if (effort === 0 || dispersion * mean(data.variance) < leastVariance / 100) return plain;
  if (points > 2 * MAX_TERMS && isFineEverywhere(floored, coefficients)) return plain;

  const evidence = new Evidence(withVarianceAtLeast(data, leastVariance));
  const extra = coefficients.length > SEARCH.longSeries.terms ? SEARCH.longSeries.work : 1;
  const work = effort * extra * SEARCH.workPerPoint * clamp(points, 128, 1024);
  const guesses = [...starts, firstGuess(projection, evidence)];
  let found = examine(evidence, guesses, 0, work);
  if (found.unexplained > 0) found = examine(evidence, [...found.priors, ...guesses], found.unexplained / 4, work / 2);

  const { candidates, priors, variance, freedom } = found;
  const curve = averageOf(candidates, evidence);
  const misfit = misfitOf(curve(data.t));
  const allowance =
    dispersion * (PROJECTION.lead.perTerm * Math.max(0, coefficients.length - freedom) + PROJECTION.lead.base);
  if (misfit > plainMisfit + allowance) return { ...plain, priors };
  const weighted = skew ? averageOf(candidates, new Evidence(withVarianceAtLeast(given, leastVariance))) : curve;
  return {
    curve: weighted,
    ...toPolynomial(weighted, {
      pointwise: CHOP.posterior * Math.sqrt(Math.max(quantile(variance, 0.25), FLOOR.pointwise * largest(variance))),
      uniform: CHOP.posterior * Math.sqrt(largest(variance)),
      points,
    }),
    variance,
    lacksFit: lacksFit(misfit, points - freedom),
    projection,
    prior: priors[0],
    varianceAt: (t) => largestVariance(candidates, evidence, t),
    evidence,
    rivalFeatures: rivalFeaturesOf(candidates, evidence),
    kinks: agreedKinks(candidates),
    priors,
  };
}

interface Findings {
  candidates: Candidate[];
  priors: Prior[];
  variance: Float64Array;
  /** The leading prior's effective number of parameters. */
  freedom: number;
  /** The mean square of its residuals if noise does not explain them, and otherwise 0. */
  unexplained: number;
}

function examine(evidence: Evidence, starts: Prior[], nugget: number, work: number): Findings {
  const { data } = evidence;
  const guesses = starts.map((prior) => ({ ...prior, nugget }));
  const candidates = searchPriors(evidence, guesses, work);
  const priors = candidates.map(({ prior }) => prior);
  const variance = evidence.posteriorVariance(priors[0]);
  const freedom = sum(variance.map((value, i) => value / (data.variance[i] + priors[0].nugget)));
  const residuals = residualsOf(data, evidence.posteriorMean(priors[0])(data.t));
  const unexplained = lacksFit(chiSquare(residuals), data.t.length - freedom) ? mean(residuals.y.map((y) => y * y)) : 0;
  return { candidates, priors, variance, freedom, unexplained };
}

/** Whether detail beyond any prior's terms is spread over the whole domain, where no warp or feature can help. */
function isFineEverywhere(data: Observations, coefficients: Float64Array): boolean {
  const detail = residualsOf(data, seriesAt(coefficients.subarray(0, MAX_TERMS), data.t));
  const sizes = detail.y.map(Math.abs).sort();
  return lacksFit(chiSquare(detail) / 2, sizes.length) && sizes[sizes.length >> 1] > largest(sizes) / 8;
}

function firstGuess({ coefficients }: Projection, { information }: Evidence): Prior {
  const degree = Math.min(MAX_TERMS / 2, 1.2 * coefficients.length + 1);
  return { spectrum: spectrumReaching(degree, -2, 1.5, information), warp: NO_WARP, features: [], nugget: 0 };
}
