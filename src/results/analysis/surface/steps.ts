import type { Steps } from "../../../space/variable.ts";
import { basisAt, basisMeans } from "../../forms/sparse-series.ts";

/** The mean of each Tₖ for t uniform on the steps, or else on [-1, 1]. */
export function meansOn(steps: Steps, degree: number): Float64Array {
  if (!steps) return basisMeans(degree);
  const means = new Float64Array(degree + 1);
  for (const t of steps) for (const [k, value] of basisAt(t, degree).entries()) means[k] += value / steps.length;
  return means;
}

/** The step nearest to t. */
export function nearestStep(steps: Steps, t: number): number {
  return steps ? steps.reduce((best, step) => (Math.abs(step - t) < Math.abs(best - t) ? step : best)) : t;
}
