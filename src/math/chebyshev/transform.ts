import { dct } from "./dct.ts";

/** The coefficients of the polynomial that takes `values` at the rising Chebyshev points. */
export function valuesToCoefficients(values: Float64Array): Float64Array {
  const n = values.length - 1;
  if (n === 0) return values.slice();
  return dct(values.toReversed()).map((sum, k) => (k === 0 || k === n ? sum / n : (2 * sum) / n));
}

/** The polynomial's values at `count` rising Chebyshev points, of which there are no fewer than coefficients. */
export function coefficientsToValues(coefficients: ArrayLike<number>, count = coefficients.length): Float64Array {
  const padded = new Float64Array(count);
  padded.set(coefficients);
  if (count === 1) return padded;
  padded[0] *= 2;
  padded[count - 1] *= 2;
  return dct(padded).reverse();
}
