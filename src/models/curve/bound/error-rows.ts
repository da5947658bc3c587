import { seriesAt } from "../../../math/chebyshev/series.ts";
import { MAX_FEATURES } from "../regression/evidence.ts";
import { type Observations, residualsOf } from "../regression/observations.ts";
import { cutoffDegree, type Prior } from "../regression/prior.ts";
import { RidgeRegression } from "../regression/ridge.ts";
import type { Smoothing } from "../regression/smooth.ts";
import { BOUND } from "../tuning.ts";
import { spaceAroundDegree } from "./error-space.ts";

/** For each t, rows whose inner products are the second moments of the estimate's error. */
type ErrorRows = (t: Float64Array) => Record<"own" | "loose", Float64Array[]>;

/**
 * The posterior is too narrow where the prior is wrong. So the `loose` rows come from a rougher prior with the rivals'
 * features too, headed by the difference of the two posterior means.
 */
export function errorRowsOf(smoothing: Smoothing, data: Observations, deviationFactor: number): ErrorRows {
  const { prior, evidence, curve, rivalFeatures } = smoothing;
  if (!prior || !evidence) return plainRows(smoothing, data);
  const features = [...prior.features, ...rivalFeatures].slice(0, MAX_FEATURES);
  const rougher = loosened({ ...prior, features }, evidence.information);
  const reference = evidence.posteriorMean(rougher);
  return (t) => {
    const [values, unshrunk] = [curve(t), reference(t)];
    return {
      own: evidence.whitenedBasis(prior, t),
      loose: evidence
        .whitenedBasis(rougher, t)
        .map((row, i) => headedBy(unshrunk[i] - values[i], row, deviationFactor)),
    };
  };
}

function loosened(prior: Prior, information: number): Prior {
  const { spectrum, features } = prior;
  const stretch = BOUND.rougher.cutoffDegree + BOUND.rougher.terms / cutoffDegree(spectrum, information);
  return {
    ...prior,
    spectrum: { ...spectrum, level: spectrum.level + BOUND.rougher.level, scale: stretch * spectrum.scale },
    features: features.map((feature) => ({ ...feature, level: feature.level + BOUND.rougher.level })),
  };
}

/** Without a prior, both are those of least squares with some terms to spare. */
function plainRows({ coefficients, curve }: Smoothing, data: Observations): ErrorRows {
  const { terms, prior } = spaceAroundDegree(coefficients.length - 1, data.t.length);
  const regression = new RidgeRegression(residualsOf(data, curve(data.t)), prior);
  const [series, factor] = [regression.coefficients(), Math.sqrt(terms / prior.length)];
  const whitened = regression.whitening();
  return (t) => {
    const offsets = seriesAt(series, t);
    const rows = whitened(t).map((row, i) => headedBy(offsets[i], row, factor));
    return { own: rows, loose: rows };
  };
}

function headedBy(offset: number, row: Float64Array, factor: number): Float64Array {
  const headed = new Float64Array(row.length + 1);
  headed[0] = offset;
  for (let k = 0; k < row.length; k++) headed[k + 1] = factor * row[k];
  return headed;
}
