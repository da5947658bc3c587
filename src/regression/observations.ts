import { largest, mean, smallest, tabulate } from "../statistics/arrays.ts";

/** Values y at rising, distinct points t of [-1, 1], each with the variance of its error. */
export interface Observations {
  t: Float64Array;
  y: Float64Array;
  variance: Float64Array;
}

/** The user's y is centre + spread·y. */
export interface Units {
  centre: number;
  spread: number;
}

/** Units in which the values lie in [-1, 1] and no error has a deviation over 1, so that no constant has a scale. */
export function unitsOf({ y, variance }: Observations): Units {
  const [low, high] = [smallest(y), largest(y)];
  const centre = low + (high - low) / 2;
  return { centre, spread: Math.max((high - low) / 2, Math.sqrt(largest(variance))) || Math.abs(centre) || 1 };
}

/**
 * Converts to `units`, and rounds away digits far below the noise. Data that differ only in scale then become equal
 * bit for bit, so no search can take different turns on them.
 */
export function standardise({ t, y, variance }: Observations, { centre, spread }: Units): Observations {
  const rounded = variance.map((value) => roundToShareOf(value / spread / spread, value / spread / spread));
  return {
    t,
    y: y.map((value, i) => roundToShareOf((value - centre) / spread, Math.sqrt(rounded[i]))),
    variance: rounded,
  };
}

function roundToShareOf(value: number, magnitude: number): number {
  const quantum = 2 ** (Math.floor(Math.log2(magnitude)) - 8);
  return quantum > 0 ? Math.round(value / quantum) * quantum : value;
}

export function withVarianceAtLeast(data: Observations, floor: number): Observations {
  return { ...data, variance: data.variance.map((variance) => Math.max(variance, floor)) };
}

/** Believes no observation more than the average one, so that quiet stretches cannot speak for noisy ones. */
export function withEvenTrust(data: Observations, share = 1): Observations {
  return withVarianceAtLeast(data, share * mean(data.variance));
}

export function residualsOf(data: Observations, fitted: Float64Array): Observations {
  return { ...data, y: tabulate(fitted.length, (i) => data.y[i] - fitted[i]) };
}

/** χ² = Σ y²/variance. */
export function chiSquare({ y, variance }: Observations): number {
  let total = 0;
  for (let i = 0; i < y.length; i++) total += (y[i] * y[i]) / variance[i];
  return total;
}

/** The angle φ in [0, π] with t = -cos φ, in which Chebyshev polynomials are cosines and their points evenly spaced. */
export function angleOf(t: number): number {
  return Math.acos(-Math.max(-1, Math.min(1, t)));
}
