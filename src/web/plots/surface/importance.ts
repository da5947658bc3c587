import { mean } from "../../../math/statistics/arrays.ts";
import { probesOf } from "../../../models/probes.ts";
import type { Multivariate } from "../../../results/forms/multivariate.ts";
import { stopsOf, valuesAlong } from "./cut.ts";

/** So many variables are shown at first. */
export const MOST_VARIABLES = 6;
const SLICES = 24;
const INTERVALS = 16;

/**
 * The variables in the order in which to show them: their own if all fit, or else by how much p varies along each.
 * Unlike Sobol's indices, that is known at once and in a region too.
 */
export function orderOf(form: Multivariate): number[] {
  const { space } = form;
  const all = [...space.variables.keys()];
  if (all.length <= MOST_VARIABLES) return all;
  const points = space.allFromCube(probesOf(space, SLICES)).map((x) => [...x]);
  const variation = space.variables.map((variable, j) => {
    const stops = stopsOf(variable, INTERVALS);
    return mean(Float64Array.from(points, (x) => varianceOf(valuesAlong(form, x, j, stops))));
  });
  return all.sort((one, other) => variation[other] - variation[one]);
}

function varianceOf(slice: (number | null)[]): number {
  const values = Float64Array.from(slice.filter((value) => value !== null));
  const middle = mean(values);
  return mean(values.map((value) => (value - middle) ** 2)) || 0;
}
