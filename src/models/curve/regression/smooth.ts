import { seriesAt } from "../../../math/chebyshev/series.ts";
import { clamp, largest, mean, quantile, sum } from "../../../math/statistics/arrays.ts";
import { lacksFit } from "../../../math/statistics/tails.ts";
import { agreedKinks, averageOf, largestVariance, rivalFeaturesOf } from "../search/average.ts";
import { spectrumReaching } from "../search/coordinates.ts";
import { type Candidate, searchModels } from "../search/search.ts";
import { type Curve, Evidence } from "./evidence.ts";
import type { Feature } from "./features.ts";
import { MAX_TERMS, type Prior } from "./model.ts";
import { chiSquare, type Observations, residualsOf, withVarianceAtLeast } from "./observations.ts";
import { type Projection, project } from "./projection.ts";
import { RidgeRegression } from "./ridge.ts";
import { type Polynomial, toPolynomial } from "./to-polynomial.ts";
import { POINTWISE_FLOOR, withVarianceFloor } from "./variance-floor.ts";
import { NO_WARP } from "./warp.ts";

/** The best estimate of f that the observations give. */
export interface Smoothing extends Polynomial {
  /** The estimate itself, which the polynomial follows only as closely as the largest error calls for. */
  curve: Curve;
  /** The estimate's variance at each observation, as its own model sees it. */
  variance: Float64Array;
  /** Whether the residuals are larger than the noise explains. */
  lacksFit: boolean;
  /** The plain least-squares fit. It is the estimate if there is no `model`. */
  projection: Projection;
  model: Prior | undefined;
  /** The largest variance that a plausible model gives f, at any t. */
  varianceAt?: (t: Float64Array) => Float64Array;
  /** The data as the models saw them. */
  evidence?: Evidence;
  /** Features that the model lacks, but that a rival not far behind it has. */
  rivalFeatures: Feature[];
  /** Where f has a kink beyond reasonable doubt. */
  kinks: number[];
  /** The models from which to start on more data. */
  models: Prior[];
}

export interface SmoothingSettings {
  /** How long to search for models, where 1 is usual. 0 asks for the plain projection. */
  effort: number;
  starts?: Prior[];
  /** Factors on the variances while a model is chosen, so that one event is no feature. The weights stay as they are. */
  skew?: Float64Array;
}

/** The evidence is a difference of sums as large as Σ 1/variance, so rounding drowns it if that is larger than this. */
export const MAX_INFORMATION = 1e13;
/** The multiplications that a search may take for each observation, at an effort of 1. */
const WORK_PER_POINT = 6e4;
/** Data that need a long series are given more, since every model costs more. */
const LONG_SERIES = { terms: 100, work: 4 };
/** A projection has no prior to steady it, so its weights may differ only so much: this share of the variance floor. */
const PROJECTION_FLOOR = 0.01;
/** Coefficients are dropped while they add up to less than this share of the estimate's deviation. */
const NEGLIGIBLE = 0.6;

/**
 * The posterior mean under the plausible models. Where a plain projection explains more, as it does for a high degree
 * or data exact to rounding, that is the answer.
 */
export function smooth(given: Observations, { effort, starts = [], skew }: SmoothingSettings): Smoothing {
  const data = skew ? { ...given, variance: given.variance.map((value, i) => value * skew[i]) } : given;
  const points = data.t.length;
  const floored = withVarianceFloor(data, PROJECTION_FLOOR);
  const misfitOf = (fitted: Float64Array): number => chiSquare(residualsOf(floored, fitted));
  const projection = project(floored);
  const { coefficients, dispersion } = projection;
  const plainMisfit = misfitOf(seriesAt(coefficients, data.t));
  const series = skew
    ? new RidgeRegression(
        withVarianceFloor(given, PROJECTION_FLOOR),
        coefficients.map(() => 1),
      ).coefficients()
    : coefficients;
  const plain: Smoothing = {
    coefficients: series,
    curve: (t) => seriesAt(series, t),
    variance: data.variance.map((variance) => (variance * dispersion * coefficients.length) / points),
    lacksFit: lacksFit(plainMisfit, points - coefficients.length),
    projection,
    model: undefined,
    rivalFeatures: [],
    kinks: [],
    models: starts,
  };
  const leastVariance = points / MAX_INFORMATION;
  if (effort === 0 || dispersion * mean(data.variance) < leastVariance / 100) return plain;
  if (points > 2 * MAX_TERMS && isFineEverywhere(floored, coefficients)) return plain;

  const evidence = new Evidence(withVarianceAtLeast(data, leastVariance));
  const extra = coefficients.length > LONG_SERIES.terms ? LONG_SERIES.work : 1;
  const work = effort * extra * WORK_PER_POINT * clamp(points, 128, 1024);
  const guesses = [...starts, firstGuess(projection, evidence)];
  let found = examine(evidence, guesses, 0, work);
  if (found.unexplained > 0) found = examine(evidence, [...found.models, ...guesses], found.unexplained / 4, work / 2);

  const { candidates, models, variance, freedom } = found;
  const curve = averageOf(candidates, evidence);
  const misfit = misfitOf(curve(data.t));
  // The projection's extra terms would lower χ² by about 1 each even if they were noise, and by more for being chosen.
  const allowance = dispersion * (2.5 * Math.max(0, coefficients.length - freedom) + 25);
  if (misfit > plainMisfit + allowance) return { ...plain, models };
  const weighted = skew ? averageOf(candidates, new Evidence(withVarianceAtLeast(given, leastVariance))) : curve;
  return {
    curve: weighted,
    ...toPolynomial(weighted, {
      pointwise: NEGLIGIBLE * Math.sqrt(Math.max(quantile(variance, 0.25), POINTWISE_FLOOR * largest(variance))),
      uniform: NEGLIGIBLE * Math.sqrt(largest(variance)),
      points,
    }),
    variance,
    lacksFit: lacksFit(misfit, points - freedom),
    projection,
    model: models[0],
    varianceAt: (t) => largestVariance(candidates, evidence, t),
    evidence,
    rivalFeatures: rivalFeaturesOf(candidates, evidence),
    kinks: agreedKinks(candidates),
    models,
  };
}

interface Findings {
  candidates: Candidate[];
  models: Prior[];
  variance: Float64Array;
  /** The leading model's effective number of parameters. */
  freedom: number;
  /** The mean square of its residuals if noise does not explain them, and otherwise 0. */
  unexplained: number;
}

function examine(evidence: Evidence, starts: Prior[], nugget: number, work: number): Findings {
  const { data } = evidence;
  const candidates = searchModels(
    evidence,
    starts.map((model) => ({ ...model, nugget })),
    work,
  );
  const models = candidates.map(({ model }) => model);
  const variance = evidence.posteriorVariance(models[0]);
  const freedom = sum(variance.map((value, i) => value / (data.variance[i] + models[0].nugget)));
  const residuals = residualsOf(data, evidence.posteriorMean(models[0])(data.t));
  const unexplained = lacksFit(chiSquare(residuals), data.t.length - freedom) ? mean(residuals.y.map((y) => y * y)) : 0;
  return { candidates, models, variance, freedom, unexplained };
}

/** Whether detail beyond any model's terms is spread over the whole domain, where no warp or feature can help. */
function isFineEverywhere(data: Observations, coefficients: Float64Array): boolean {
  const detail = residualsOf(data, seriesAt(coefficients.subarray(0, MAX_TERMS), data.t));
  const sizes = detail.y.map(Math.abs).sort();
  return lacksFit(chiSquare(detail) / 2, sizes.length) && sizes[sizes.length >> 1] > largest(sizes) / 8;
}

function firstGuess({ coefficients }: Projection, { information }: Evidence): Prior {
  const degree = Math.min(MAX_TERMS / 2, 1.2 * coefficients.length + 1);
  return { spectrum: spectrumReaching(degree, -2, 1.5, information), warp: NO_WARP, features: [], nugget: 0 };
}
