import { difference } from "../../../math/linear/vectors.ts";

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
