import { type Domain, domainOn } from "../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../math/chebyshev/points.ts";
import { type Series, valueAt } from "../math/chebyshev/series.ts";
import { tensorSeriesAt } from "../math/chebyshev/tensor.ts";
import { coefficientsToValues } from "../math/chebyshev/transform.ts";
import { LINKS } from "../math/link.ts";
import { clamp } from "../math/statistics/arrays.ts";
import type { AnyForm, Surface } from "../results/types.ts";
import { spansBetween } from "../space/breaks.ts";
import { Space } from "../space/space.ts";
import { spreadPoint } from "../space/spread.ts";
import type { Scales } from "./request/axes.ts";

const MIN_INTERVALS = 2 ** 12;
const MAX_INTERVALS = 2 ** 22;
const POINTS_PER_DEGREE = 16;
const ZOOM_STEPS = 20;
const SPREAD_POINTS = 2 ** 13;
/** The error has many peaks of about one height, so the worst point of the spread may not lie on the highest. */
const CLIMBS = 16;
const CLIMB_STEPS = 40;
const FIRST_REACH = 1 / 8;

/** max |p - f| on the result's y scale, outside its jumps' intervals. */
export function trueError(result: AnyForm & Scales & { domain: Domain }, f: (x: number) => number): number {
  const { toScale } = LINKS[result.yScale ?? "linear"];
  const { pieces, breaks } = "pieces" in result ? result : { pieces: [result], breaks: [] };
  const spans = spansBetween(domainOn(result.domain, result.xScale), breaks, true);
  const errors = spans.map(({ domain, own: [low, high] }, k) =>
    largestError({ coefficients: pieces[k].coefficients, domain }, (x) =>
      x < low || x > high ? Number.NaN : toScale(f(x)),
    ),
  );
  return Math.max(...errors);
}

/** Where f is defined: on a fine grid, then closing in on the worst point, as a kink lies between two. */
function largestError(series: Series, f: (x: number) => number): number {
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

/** max |p - f| on the result's y scale, where f is defined: over points that fill the box, then uphill from the worst. */
export function trueSurfaceError(result: Surface & Scales & { where?: string }, f: (x: number[]) => number): number {
  const { variables, indices } = result;
  const space = new Space(variables, result);
  const { toScale } = LINKS[result.yScale ?? "linear"];
  const coefficients = Float64Array.from(result.coefficients);
  // There is nothing between two choices.
  const allowed = (x: number[]): number[] =>
    space.where ? [...space.snap(x)] : x.map((at, j) => (variables[j].choices ? Math.round(at) : at));
  const worstFirst = (tried: number[][]): { t: number[]; error: number }[] => {
    const xs = tried.map((t) => space.fromCube(t)).map(allowed);
    const points =
      space.where || variables.some(({ choices }) => choices) ? xs.map((x) => [...space.toCube(x)]) : tried;
    const columns = variables.map((_, j) => Float64Array.from(points, (t) => t[j]));
    const p = tensorSeriesAt(indices, coefficients, columns);
    return points
      .map((t, i) => ({ t, error: Math.abs(p[i] - toScale(f(xs[i]))) }))
      .filter(({ error }) => Number.isFinite(error))
      .sort((a, b) => b.error - a.error);
  };

  const shifts = variables.map(() => 0);
  const starts = worstFirst(Array.from({ length: SPREAD_POINTS }, (_, k) => spreadPoint(k, shifts))).slice(0, CLIMBS);
  const peaks = starts.map((best) => {
    for (let step = 0, reach = FIRST_REACH; step < CLIMB_STEPS; step++) {
      const { t } = best;
      const [next] = worstFirst(
        t.flatMap((at, j) => [at - reach, at + reach].map((to) => t.with(j, clamp(to, -1, 1)))),
      );
      if (next?.error > best.error) best = next;
      else reach /= 2;
    }
    return best.error;
  });
  return Math.max(0, ...peaks);
}
