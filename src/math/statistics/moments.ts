/**
 * For each of several groups of samples: how many had a value, their mean, and the sum of their squared deviations
 * from it. A group without values is all zeros, so nothing here is ever NaN.
 */
export interface Moments {
  count: Float64Array;
  mean: Float64Array;
  squares: Float64Array;
}

export function emptyMoments(groups: number): Moments {
  return { count: new Float64Array(groups), mean: new Float64Array(groups), squares: new Float64Array(groups) };
}

/** Adds one sample to group i (Welford). A value that is not finite is missing, and changes nothing. */
export function addSample(into: Moments, i: number, value: number): void {
  if (!Number.isFinite(value)) return;
  const step = value - into.mean[i];
  into.mean[i] += step / ++into.count[i];
  into.squares[i] += step * (value - into.mean[i]);
}

/** Adds group j of `from` to group i of `into` (Chan, Golub and LeVeque). */
export function mergeGroup(into: Moments, i: number, from: Moments, j: number): void {
  if (from.count[j] === 0) return;
  const share = from.count[j] / (into.count[i] + from.count[j]);
  const step = from.mean[j] - into.mean[i];
  into.squares[i] += from.squares[j] + step * into.count[i] * share * step;
  into.mean[i] += step * share;
  into.count[i] += from.count[j];
}

/** The unbiased variance of one sample in group i; 0 where there are too few to tell. */
export function sampleVariance({ count, squares }: Moments, i: number): number {
  return count[i] > 1 ? squares[i] / (count[i] - 1) : 0;
}

/** Estimates of a variance along a line, each with its degrees of freedom. */
export interface Variances {
  variance: Float64Array;
  dof: Float64Array;
}
