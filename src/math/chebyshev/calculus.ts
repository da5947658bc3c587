import type { Series } from "./series.ts";

/** The derivative with respect to x, by the recurrence c′ₖ₋₁ = c′ₖ₊₁ + 2k cₖ. That of a constant is [0]. */
export function differentiate({ coefficients, domain: [a, b] }: Series): Float64Array {
  const degree = coefficients.length - 1;
  const slope = new Float64Array(degree + 2);
  for (let k = degree; k > 0; k--) slope[k - 1] = slope[k + 1] + 2 * k * (coefficients[k] / (b - a));
  return slope.subarray(0, Math.max(degree, 1)).map((half, k) => (k === 0 ? half : 2 * half));
}

/** The integral over the domain. Over [-1, 1], Tₖ has the mean 1/(1 - k²) for even k, and 0 for odd. */
export function integrate({ coefficients, domain: [a, b] }: Series): number {
  let mean = 0;
  for (let k = (coefficients.length - 1) & ~1; k >= 0; k -= 2) mean += coefficients[k] / (1 - k * k);
  return mean * (b - a);
}
