import { largest, smallest } from "../math/statistics/arrays.ts";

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

export function unitsOf({ y, variance }: Record<"y" | "variance", Float64Array>): Units {
  const [low, high] = [smallest(y), largest(y)];
  const rounding = Math.max(2 * Number.EPSILON * Math.max(-low, high), 1e-300);
  const spread = Math.max((high - low) / 2, Math.sqrt(largest(variance)), rounding);
  return { centre: low + (high - low) / 2, spread, rounding: Math.max(rounding / spread, Number.EPSILON) };
}
