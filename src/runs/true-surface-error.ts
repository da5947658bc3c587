import { tensorSeriesAt } from "../math/chebyshev/tensor.ts";
import { LINKS } from "../math/link.ts";
import { clamp } from "../math/statistics/arrays.ts";
import type { Surface } from "../results/types.ts";
import { Space } from "../space/space.ts";
import { spreadPoint } from "../space/spread.ts";
import type { Scales } from "./request/axes.ts";

const POINTS = 2 ** 13;
/** The error has many peaks of about one height, so the worst point of the spread may not lie on the highest. */
const CLIMBS = 16;
const CLIMB_STEPS = 40;
const FIRST_REACH = 1 / 8;

/** max |p - f| on the result's y scale, where f is defined: over points that fill the box, then uphill from the worst. */
export function trueSurfaceError(result: Surface & Scales, f: (x: number[]) => number): number {
  const { variables, indices } = result;
  const space = new Space(variables);
  const { toScale } = LINKS[result.yScale ?? "linear"];
  const coefficients = Float64Array.from(result.coefficients);
  const worstFirst = (points: number[][]): { t: number[]; error: number }[] => {
    const columns = variables.map((_, j) => Float64Array.from(points, (t) => t[j]));
    const p = tensorSeriesAt(indices, coefficients, columns);
    return points
      .map((t, i) => ({ t, error: Math.abs(p[i] - toScale(f(space.fromCube(t)))) }))
      .filter(({ error }) => Number.isFinite(error))
      .sort((a, b) => b.error - a.error);
  };

  const shifts = variables.map(() => 0);
  const starts = worstFirst(Array.from({ length: POINTS }, (_, k) => spreadPoint(k, shifts))).slice(0, CLIMBS);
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
