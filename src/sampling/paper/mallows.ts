/**
 * The degree at which to truncate c₀ … c_M, by Mallows' Cp (Matsuda and Nakatsukasa, arXiv 2410.02317).
 * The upper half of the coefficients is taken for noise, and the degree is at most `top`, where that half begins.
 * `noiseFactor` says how much more noise the lower half has; it is 1 in the source.
 */
export function mallowsDegree(coefficients: Float64Array, maxDegree = Infinity, noiseFactor = 1): number {
  const M = coefficients.length - 1;
  const top = Math.round((M + 1) / 2);
  if (top >= M) return Math.min(M, maxDegree);
  // Squares are taken relative to the largest coefficient, so that they neither overflow nor vanish.
  const scale = coefficients.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const square = (i: number): number => (coefficients[i] / scale) ** 2;

  let tail = square(M);
  for (let i = M; i > top; i--) tail += square(i);
  // Not in the source: rounding errors are not white, so without a floor Cp would keep some of them as signal.
  const noise = Math.max((noiseFactor * tail * M) / (2 * (M - top)), 4 * M * Number.EPSILON ** 2);

  let degree = 0;
  let least = Number.POSITIVE_INFINITY;
  for (let ell = top; ell >= 0; tail += square(ell--)) {
    const cp = (M / 2) * tail + 2 * noise * (ell + 1 - (2 * ell + 1) / (2 * M));
    if (ell <= maxDegree && cp <= least) [degree, least] = [ell, cp];
  }
  return degree;
}
