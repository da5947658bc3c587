import { largest, smallest } from "../math/statistics/arrays.ts";
import type { Observations } from "./curve/regression/observations.ts";

/** Units in which the values lie in [-1, 1] and no deviation is over 1, so that no constant here has a scale. */
export interface Units {
  /** The user's y is centre + spread·y. */
  centre: number;
  spread: number;
  /** The deviation that floating point alone gives a value, in these units. */
  rounding: number;
}

/** In these units, scatter below this is taken for an exact oracle's rounding: single precision, or six printed digits. */
export const ORACLE_ROUNDING = 1e-6;

export function unitsOf({ y, variance }: Observations): Units {
  const [low, high] = [smallest(y), largest(y)];
  const rounding = Math.max(2 * Number.EPSILON * Math.max(-low, high), 1e-300);
  const spread = Math.max((high - low) / 2, Math.sqrt(largest(variance)), rounding);
  return { centre: low + (high - low) / 2, spread, rounding: Math.max(rounding / spread, Number.EPSILON) };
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

function roundFarBelow(magnitude: number, value: number): number {
  const quantum = 2 ** (Math.floor(Math.log2(magnitude)) - 8);
  return Math.round(value / quantum) * quantum;
}

/** Chebyshev coefficients in the user's units. */
export function restore(coefficients: Float64Array, { centre, spread }: Units): Float64Array {
  return coefficients.map((value, k) => spread * value + (k === 0 ? centre : 0));
}
