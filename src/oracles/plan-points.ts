import type { Names, Point, SpeltPoint } from "../math/point.ts";
import type { Plan } from "../samples/samples.ts";
import { spelt, type Variable } from "../space/variable.ts";

/** How many numbers an x has. */
export function dimensionOf({ x, count }: Plan): number {
  return x.length / count.length || 1;
}

export function coordinatesAt(plan: Plan, entry: number): number[] {
  const dimension = dimensionOf(plan);
  const coordinates: number[] = [];
  for (let j = 0; j < dimension; j++) coordinates.push(plan.x[entry * dimension + j]);
  return coordinates;
}

export function pointAt(plan: Plan, entry: number, names: Names): Point {
  return names ? coordinatesAt(plan, entry) : plan.x[entry];
}

export function speltAt(plan: Plan, entry: number, variables: readonly Variable[] | undefined): SpeltPoint {
  return variables ? spelt(coordinatesAt(plan, entry), variables) : plan.x[entry];
}

/** What tells one x from another in a `Map`: the number, or the numbers joined by commas. */
export type Key = number | string;

export function keysOf(plan: Plan): Key[] {
  if (dimensionOf(plan) === 1) return Array.from(plan.x);
  return Array.from(plan.count, (_, entry) => coordinatesAt(plan, entry).join());
}

export function pickEntries(plan: Plan, entries: readonly number[]): Plan {
  return {
    x: Float64Array.from(entries.flatMap((entry) => coordinatesAt(plan, entry))),
    count: Float64Array.from(entries, (entry) => plan.count[entry]),
  };
}
