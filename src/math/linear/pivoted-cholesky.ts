import { largest, tabulate } from "../statistics/arrays.ts";
import { dot } from "./cholesky.ts";
import type { Rows } from "./products.ts";
import { stacked } from "./vectors.ts";

/**
 * F with F·Fᵀ near a covariance, in at most `most` columns. Each column takes the entry whose variance is least explained so
 * far, as a share of its own, until none has more than `rest` of it left. The rows of the `pivots` form a lower triangle.
 */
export function pivotedCholesky(
  { entries, length }: Rows,
  most: number,
  rest: number,
): { pivots: number[]; factor: Rows } {
  const variances = tabulate(length, (i) => entries[i * length + i]);
  const floor = 1e-10 * largest(variances) + 1e-300;
  const left = variances.slice();
  const wide = new Float64Array(length * most);
  const pivots: number[] = [];
  for (let column = 0; column < most; column++) {
    let pivot = 0;
    for (let i = 1; i < length; i++)
      if (left[i] / (variances[i] + floor) > left[pivot] / (variances[pivot] + floor)) pivot = i;
    if (column > 0 && !(left[pivot] > rest * (variances[pivot] + floor))) break;
    const root = Math.sqrt(Math.max(left[pivot], floor));
    for (let i = 0; i < length; i++) {
      const value =
        i === pivot ? root : (entries[pivot * length + i] - dot(wide, i * most, wide, pivot * most, column)) / root;
      wide[i * most + column] = value;
      left[i] -= value * value;
    }
    pivots.push(pivot);
  }
  return { pivots, factor: stacked(Array.from(left, (_, i) => wide.subarray(i * most, i * most + pivots.length))) };
}
