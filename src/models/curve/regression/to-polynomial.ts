import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { coefficientsToValues, valuesToCoefficients } from "../../../math/chebyshev/transform.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import type { Curve } from "./evidence.ts";
import { MAX_DEGREE } from "./projection.ts";

export interface Polynomial {
  coefficients: Float64Array;
  /** If it stands for a curve, how far it ripples around that, at each of the points t. */
  shortfall?: { t: Float64Array; size: Float64Array };
}

/** How near a series must be to its curve: `pointwise` if that takes no more terms than there are `points`, and always `uniform`. */
interface Tolerance {
  pointwise: number;
  uniform: number;
  points: number;
}

/** The shortest Chebyshev series that is within the tolerance of the curve, or else the longest allowed. */
export function toPolynomial(curve: Curve, { pointwise, uniform, points }: Tolerance): Polynomial {
  for (let intervals = 256; ; intervals *= 4) {
    const t = chebyshevPoints(intervals + 1);
    const series = valuesToCoefficients(curve(t));
    const degree = Math.max(degreeWithin(series, uniform), Math.min(points - 1, degreeWithin(series, pointwise)));
    if (degree > 0.75 * intervals && intervals <= MAX_DEGREE) continue;

    const coefficients = series.slice(0, Math.min(degree, MAX_DEGREE) + 1);
    const errors = coefficientsToValues(series.fill(0, 0, coefficients.length)).map(Math.abs);
    const span = Math.ceil(intervals / coefficients.length);
    const size = errors.map((_, i) => largest(errors.subarray(Math.max(0, i - span), i + span + 1)));
    return { coefficients, shortfall: { t, size } };
  }
}

function degreeWithin(series: Float64Array, tolerance: number): number {
  let degree = series.length - 1;
  let dropped = Math.abs(series[degree]);
  while (degree > 0 && dropped <= tolerance) dropped += Math.abs(series[--degree]);
  return degree;
}
