import { chebyshevPoints } from "../math/chebyshev/points.ts";
import { type Series, valueAt } from "../math/chebyshev/series.ts";
import { coefficientsToValues } from "../math/chebyshev/transform.ts";
import type { Formula } from "../math/formula/operators.ts";

const MIN_INTERVALS = 2 ** 12;
const MAX_INTERVALS = 2 ** 22;
const POINTS_PER_DEGREE = 16;
const ZOOM_STEPS = 20;

/** max |p - f| where f is defined: on a fine grid, then closing in on the worst point, as a kink lies between two. */
export function trueError(series: Series, f: Formula): number {
  const wanted = 2 ** Math.ceil(Math.log2(POINTS_PER_DEGREE * series.coefficients.length));
  const count = Math.min(Math.max(wanted, MIN_INTERVALS), MAX_INTERVALS) + 1;
  const x = chebyshevPoints(count, series.domain);
  const p = coefficientsToValues(series.coefficients, count);

  let worst = 0;
  let at = 0;
  const consider = (point: number, value: number): void => {
    const error = Math.abs(value - f(point));
    if (error > worst && Number.isFinite(error)) [worst, at] = [error, point];
  };
  for (let i = 0; i < count; i++) consider(x[i], p[i]);
  if (worst === 0) return 0;

  const peak = x.indexOf(at);
  const [low, high] = [x[Math.max(peak - 1, 0)], x[Math.min(peak + 1, count - 1)]];
  for (let step = 1; step <= ZOOM_STEPS; step++) {
    const reach = (high - low) / 2 ** (step + 1);
    for (const point of [Math.max(at - reach, low), Math.min(at + reach, high)])
      consider(point, valueAt(series, point));
  }
  return worst;
}
