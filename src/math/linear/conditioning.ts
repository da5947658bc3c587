import type { Rows } from "./products.ts";
import { addMultiple, rowOf, scaled } from "./vectors.ts";

/** The vector e by which a sample at a point moves the mean for each deviation of its surprise. It takes eeᵀ from the covariance. */
export function effectOf(
  covariance: Rows,
  earlier: readonly Float64Array[],
  point: number,
  noise: number,
): Float64Array {
  const column = rowOf(covariance, point).slice();
  for (const effect of earlier) addMultiple(column, -effect[point], effect);
  return scaled(column, 1 / Math.sqrt(Math.max(0, column[point]) + noise + 1e-300));
}
