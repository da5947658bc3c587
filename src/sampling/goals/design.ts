import { rowProducts } from "../../math/linear/products.ts";
import { difference, inner, norm, rowOf, scaled, stacked } from "../../math/linear/vectors.ts";
import { largest, tabulate } from "../../math/statistics/arrays.ts";
import type { Site } from "../../models/field.ts";
import { LEAST_REPEATS } from "../options.ts";
import type { Contrast } from "./search.ts";
import { GREEDY_DESIGN } from "./tuning.ts";

/**
 * The samples to take at each site, `total` in all, so that the weighted sum of the contrasts' log variances falls most.
 * For a slope that is the c-optimal design, which samples the flanks. Portions are placed one by one, each as if the earlier
 * ones were already measured.
 */
export function designFor(
  contrasts: readonly Contrast[],
  sites: readonly Site[],
  noise: Float64Array,
  total: number,
): Float64Array {
  const goals = contrasts.flatMap(({ at, less, worth }) => {
    const row = less ? difference(at.loose, less.loose) : at.loose;
    const size = norm(row);
    return size > 0 ? [{ row: scaled(row, 1 / size), worth, variance: 1 }] : [];
  });
  // In units of each site's noise, so that one sample has the variance 1.
  const rows = sites.map((site, i) => scaled(site.loose, 1 / Math.max(Math.sqrt(noise[i]), 1e-6 * norm(site.loose))));
  const variances = Float64Array.from(rows, (row) => inner(row, row));
  const covariances = rowProducts(stacked(goals.map(({ row }) => row)), stacked(rows));
  const learnt: Float64Array[] = [];

  const counts = new Float64Array(sites.length);
  const portions = Math.max(1, Math.min(GREEDY_DESIGN.portions, Math.floor(total / LEAST_REPEATS)));
  for (let portion = 0; portion < portions; portion++) {
    const count = Math.floor((total * (portion + 1)) / portions) - Math.floor((total * portion) / portions);
    const gains = new Float64Array(sites.length);
    for (const [k, { worth, variance }] of goals.entries()) {
      const [weight, covariance] = [worth(variance), rowOf(covariances, k)];
      for (let i = 0; i < gains.length; i++) gains[i] += (weight / variance) * covariance[i] * covariance[i];
    }
    for (let i = 0; i < gains.length; i++) gains[i] /= Math.max(0, variances[i]) + 1 / count;
    const best = Math.max(0, gains.indexOf(largest(gains)));
    counts[best] += count;

    // Measuring takes u·uᵀ from the covariance of the coefficients.
    const left = learnt.reduce((row, u) => difference(row, scaled(u, inner(u, rows[best]))), rows[best]);
    const u = scaled(left, 1 / Math.sqrt(Math.max(0, variances[best]) + 1 / count));
    learnt.push(u);
    const along = tabulate(rows.length, (i) => inner(rows[i], u));
    for (let i = 0; i < along.length; i++) variances[i] -= along[i] * along[i];
    for (const [k, goal] of goals.entries()) {
      const [share, covariance] = [inner(goal.row, u), rowOf(covariances, k)];
      goal.variance = Math.max(goal.variance - share * share, 1e-12);
      for (let i = 0; i < along.length; i++) covariance[i] -= share * along[i];
    }
  }
  return counts;
}
