import { fromUnit, toUnit } from "../../../math/chebyshev/domain.ts";
import { seriesAt } from "../../../math/chebyshev/series.ts";
import { clamp } from "../../../math/statistics/arrays.ts";
import type { Multivariate } from "../../../results/forms/multivariate.ts";
import { domainOf, nearestValue, type Variable } from "../../../space/variable.ts";

/* A surface along one variable, with the others at a point. */

const INTERVALS = { least: 120, most: 400, perDegree: 6 };

/** Values of a variable that are even on its scale. Between steps or choices a series means nothing, so they keep to those. */
export function stopsOf(variable: Variable, intervals: number): number[] {
  const domain = domainOf(variable);
  const count = variable.choices ? variable.choices.length - 1 : intervals;
  const even = Array.from({ length: count + 1 }, (_, i) => fromUnit((2 * i) / count - 1, domain));
  return [...new Set(even.map((x) => nearestValue(x, variable)))];
}

/** Enough stops to draw p along variable j. */
export function stopsToDraw({ space, series }: Multivariate, j: number): number[] {
  return stopsOf(space.variables[j], clamp(INTERVALS.perDegree * series.degrees[j], INTERVALS.least, INTERVALS.most));
}

/** p at those stops of variable j, or null where the point leaves the region. */
export function valuesAlong(
  { space, series }: Multivariate,
  x: number[],
  j: number,
  stops: number[],
): (number | null)[] {
  const t = Float64Array.from(stops, (stop) => toUnit(stop, space.domains[j]));
  const p = seriesAt(series.line(j, [...space.toCube(x)]), t);
  return stops.map((stop, i) => (space.holds(x.with(j, stop)) ? p[i] : null));
}
