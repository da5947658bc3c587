import type { Envelope } from "./envelope.ts";
import { type Stretch, stretchesWithin } from "./stretches.ts";

/** Where a function within the envelope may equal `level`, be least, and be greatest. */
export function findIntervals(
  { lower, upper }: Envelope,
  level: number,
): Record<"roots" | "minimum" | "maximum", Stretch[]> {
  const downTo = (value: number): Stretch[] => stretchesWithin(lower, -Infinity, value);
  const upTo = (value: number): Stretch[] => stretchesWithin(upper, value, Infinity);
  return {
    roots: intersect(downTo(level), upTo(level)),
    minimum: downTo(upper.values.reduce((least, value) => Math.min(least, value))),
    maximum: upTo(lower.values.reduce((most, value) => Math.max(most, value))),
  };
}

/** Where p is steep, rounding can leave a hair's gap between two stretches that meet at a crossing. */
const HAIR = 4 * Number.EPSILON;

function intersect(first: Stretch[], second: Stretch[]): Stretch[] {
  const common: Stretch[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    const [from, to] = [Math.max(first[i][0], second[j][0]), Math.min(first[i][1], second[j][1])];
    if (from <= to + HAIR) common.push([Math.min(from, to), Math.max(from, to)]);
    if (first[i][1] < second[j][1]) i++;
    else j++;
  }
  return common;
}
