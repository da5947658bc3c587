import { seriesAt } from "../../../math/chebyshev/series.ts";
import { MAX_FEATURES } from "../regression/evidence.ts";
import { type Prior, reach } from "../regression/model.ts";
import { type Observations, residualsOf } from "../regression/observations.ts";
import { RidgeRegression } from "../regression/ridge.ts";
import type { Smoothing } from "../regression/smooth.ts";
import { spaceAroundDegree } from "./error-space.ts";

/** The loose model's prior is this many nats wider, and reaches this many times as far and some terms more. Empirical. */
const LOOSER = { level: 1.5, reach: 1.3, terms: 3 };

/** For each t, rows whose inner products are the second moments of the estimate's error. */
export type ErrorRows = (t: Float64Array) => Record<"own" | "loose", Float64Array[]>;

/**
 * A model's own posterior is too narrow wherever its prior is wrong. So the loose rows are those of a rougher model with
 * the rivals' features too, and its distance from the estimate is one more entry.
 */
export function errorRowsOf(smoothing: Smoothing, data: Observations, deviationFactor: number): ErrorRows {
  const { model, evidence, curve, rivalFeatures } = smoothing;
  if (!model || !evidence) return plainRows(smoothing, data);
  const rougher = loosened(
    { ...model, features: [...model.features, ...rivalFeatures].slice(0, MAX_FEATURES) },
    evidence.information,
  );
  const reference = evidence.posteriorMean(rougher);
  return (t) => {
    const [values, unshrunk] = [curve(t), reference(t)];
    return {
      own: evidence.whitenedBasis(model, t),
      loose: evidence
        .whitenedBasis(rougher, t)
        .map((row, i) => headedBy(unshrunk[i] - values[i], row, deviationFactor)),
    };
  };
}

function loosened(model: Prior, information: number): Prior {
  const { spectrum, features } = model;
  const stretch = LOOSER.reach + LOOSER.terms / reach(spectrum, information);
  return {
    ...model,
    spectrum: { ...spectrum, level: spectrum.level + LOOSER.level, scale: stretch * spectrum.scale },
    features: features.map((feature) => ({ ...feature, level: feature.level + LOOSER.level })),
  };
}

/** Without a model, both are those of least squares with some terms to spare. */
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
