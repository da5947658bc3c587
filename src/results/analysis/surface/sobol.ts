import { clamp } from "../../../math/statistics/arrays.ts";
import type { SparseSeries } from "../../forms/sparse-series.ts";
import { meansOn, type Steps } from "./steps.ts";

export interface SobolIndices {
  first: number;
  total: number;
}

/**
 * Sobol's indices of p for t uniform on the cube or on its steps, exactly. The Tₖ are not orthogonal under that law, so a variance is a
 * sum over pairs of terms. For a pair, each variable has a mean product G, a product of means M, and C = G − M. Then
 * Var E[p|tⱼ] sums Cⱼ·Π M over the other variables, E Var[p|the others] sums Cⱼ·Π G, and Var p sums Π G − Π M.
 */
export function sobolIndices(series: SparseSeries, steps: readonly Steps[]): SobolIndices[] {
  const { coefficients, indices, degrees } = series.shape();
  const means = degrees.map((degree, j) => meansOn(steps[j], 2 * degree));
  const count = degrees.length;
  const [G, M, first, total] = Array.from({ length: 4 }, () => new Float64Array(count));
  let variance = 0;
  for (let a = 0; a < coefficients.length; a++) {
    for (let b = 0; b <= a; b++) {
      const [one, other] = [indices[a], indices[b]];
      let j = 0;
      for (; j < count && (steps[j] || (one[j] + other[j]) % 2 === 0); j++) {
        // Tₖ·Tₗ = (Tₖ₊ₗ + T|ₖ₋ₗ|)/2
        G[j] = (means[j][one[j] + other[j]] + means[j][Math.abs(one[j] - other[j])]) / 2;
        M[j] = means[j][one[j]] * means[j][other[j]];
      }
      // A pair that is odd in any continuous variable has no mean.
      if (j < count) continue;
      for (j = 0; j < count; j++) {
        const weight = (a === b ? 1 : 2) * coefficients[a] * coefficients[b] * (G[j] - M[j]);
        let [alone, withOthers, telescoped] = [weight, weight, weight];
        for (let i = 0; i < count; i++) {
          if (i === j) continue;
          alone *= M[i];
          withOthers *= G[i];
          telescoped *= i < j ? M[i] : G[i];
        }
        first[j] += alone;
        total[j] += withOthers;
        variance += telescoped;
      }
    }
  }
  const share = (part: number): number => (variance > 0 ? clamp(part / variance, 0, 1) : 0);
  return degrees.map((_, j) => ({ first: share(first[j]), total: share(total[j]) }));
}
