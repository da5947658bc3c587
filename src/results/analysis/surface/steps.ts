import { toUnit } from "../../../math/chebyshev/domain.ts";
import { tabulate } from "../../../math/statistics/arrays.ts";
import { domainOf, levelsOf, type Variable } from "../../../space/variable.ts";
import { basisAt, basisMeans } from "../../forms/sparse-series.ts";

/** The rising t that a variable can take; none if it is continuous. */
export type Steps = Float64Array | undefined;

/** More steps than this are as good as continuous. */
const MOST_STEPS = 10_000;

export function stepsOf(variable: Variable): Steps {
  const { domain, step = 0 } = variable;
  const count = levelsOf(variable);
  if (count > MOST_STEPS) return undefined;
  return tabulate(count, (k) => toUnit(Math.min(domain[1], domain[0] + k * step), domainOf(variable)));
}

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
