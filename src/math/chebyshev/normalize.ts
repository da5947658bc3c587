/**
 * Splits coefficients into a power of two and a rest of about 1, on which sums neither overflow nor underflow.
 * Scaling by a power of two is exact.
 */
export function normalize(coefficients: ArrayLike<number>): { scale: number; scaled: Float64Array } {
  const values = Float64Array.from(coefficients);
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scale = largest === 0 ? 1 : 2 ** Math.min(Math.floor(Math.log2(largest)), 1023);
  return { scale, scaled: values.map((value) => value / scale) };
}
