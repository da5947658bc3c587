import { difference } from "../../../math/linear/vectors.ts";
import type { Units } from "../../units.ts";

/** Values y at rising, distinct points t of [-1, 1], each with the variance of its error. */
export interface Observations {
  t: Float64Array;
  y: Float64Array;
  variance: Float64Array;
}

export function withVarianceAtLeast(data: Observations, floor: number): Observations {
  return { ...data, variance: data.variance.map((variance) => Math.max(variance, floor)) };
}

export function residualsOf(data: Observations, fitted: Float64Array): Observations {
  return { ...data, y: difference(data.y, fitted) };
}

/** χ² = Σ y²/variance. */
export function chiSquare({ y, variance }: Observations): number {
  let total = 0;
  for (let i = 0; i < y.length; i++) total += (y[i] * y[i]) / variance[i];
  return total;
}

/**
 * Converts to `units`, and rounds away digits far below the noise. Data that differ only in scale then become equal
 * bit for bit, so no search can take different turns on them.
 */
export function standardise({ t, y, variance }: Observations, { centre, spread, rounding }: Units): Observations {
  const scaled = variance.map((value) => value / spread / spread + rounding * rounding);
  const rounded = scaled.map((value) => roundFarBelow(value, value));
  return {
    t,
    y: y.map((value, i) => roundFarBelow(Math.sqrt(rounded[i]), (value - centre) / spread)),
    variance: rounded,
  };
}

/** `**` is slow. The table starts 8 below the exponent of the least double. */
const LEAST_EXPONENT = -1074 - 8;
const POWERS_OF_TWO = Float64Array.from({ length: 1025 - LEAST_EXPONENT }, (_, k) => 2 ** (k + LEAST_EXPONENT));

function roundFarBelow(magnitude: number, value: number): number {
  const quantum = POWERS_OF_TWO[Math.floor(Math.log2(magnitude)) - 8 - LEAST_EXPONENT];
  return Math.round(value / quantum) * quantum;
}

/** Chebyshev coefficients in the user's units. */
export function restore(coefficients: Float64Array, { centre, spread }: Units): Float64Array {
  return coefficients.map((value, k) => spread * value + (k === 0 ? centre : 0));
}
