import type { Units } from "../../units.ts";
import type { Observations } from "./observations.ts";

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
