import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { coefficientsToValues, valuesToCoefficients } from "../../../math/chebyshev/transform.ts";
import { largest, tabulate } from "../../../math/statistics/arrays.ts";
import { CHOP } from "../tuning.ts";
import type { RealFunction } from "./evidence.ts";
import { MAX_DEGREE } from "./projection.ts";

export interface Polynomial {
  coefficients: Float64Array;
  /** If it was truncated from a function, the envelope of their difference at the points t. */
  truncationError?: { t: Float64Array; size: Float64Array };
}

/** How near a series must be to its curve: `pointwise` if that takes no more terms than there are `points`, and always `uniform`. */
interface Tolerance {
  pointwise: number;
  uniform: number;
  points: number;
}

/** The shortest Chebyshev series that is within the tolerance of the curve, or else the longest allowed. */
export function toPolynomial(curve: RealFunction, { pointwise, uniform, points }: Tolerance): Polynomial {
  for (let intervals = 256; ; intervals *= 4) {
    const t = chebyshevPoints(intervals + 1);
    const series = valuesToCoefficients(curve(t));
    const [least, wanted] = [chopWithin(series, uniform).degree, chopWithin(series, pointwise).degree];
    const degree = Math.max(least, Math.min(points - 1, wanted));
    if (degree > 0.75 * intervals && intervals <= MAX_DEGREE) continue;

    const coefficients = series.slice(0, Math.min(degree, MAX_DEGREE) + 1);
    const errors = coefficientsToValues(series.fill(0, 0, coefficients.length)).map(Math.abs);
    const span = Math.ceil(intervals / coefficients.length);
    const size = errors.map((_, i) => largest(errors.subarray(Math.max(0, i - span), i + span + 1)));
    return { coefficients, truncationError: { t, size } };
  }
}

/** The least degree whose dropped coefficients sum to at most the tolerance in magnitude, and that sum. */
function chopWithin(series: Float64Array, tolerance: number): { degree: number; dropped: number } {
  let [degree, dropped] = [series.length - 1, 0];
  while (degree > 0 && dropped + Math.abs(series[degree]) <= tolerance) dropped += Math.abs(series[degree--]);
  return { degree, dropped };
}

/** A function of about this degree as a Chebyshev series, and the most that the series can differ from it. */
export function toSeries(curve: RealFunction, degree: number, deviation: number): Polynomial & { dropped: number } {
  const series = valuesToCoefficients(curve(chebyshevPoints(2 ** Math.ceil(Math.log2(1.25 * degree + 64)) + 1)));
  const kept = chopWithin(series, CHOP.timeSeries * deviation);
  return { coefficients: series.slice(0, kept.degree + 1), dropped: kept.dropped };
}

/** a + factor·b, for series of any lengths. */
export function addSeries(a: Float64Array, factor: number, b: Float64Array): Float64Array {
  return tabulate(Math.max(a.length, b.length), (k) => (a[k] ?? 0) + factor * (b[k] ?? 0));
}
