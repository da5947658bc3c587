import { solve } from "./solve.ts";

export type Stretch = [from: number, to: number];

/** A function with rising knots in [-1, 1], between which it is monotone, and its values at them. */
export interface Graph {
  p: { at(t: number): number };
  knots: number[];
  values: number[];
}

/** The stretches on which low ≤ p ≤ high, in rising order. Either limit may be infinite. */
export function stretchesWithin({ p, knots, values }: Graph, low: number, high: number): Stretch[] {
  const limitPassed = (value: number): number | undefined => (value < low ? low : value > high ? high : undefined);
  const stretches: Stretch[] = [];
  let from = knots[0];
  for (let i = 1; i < knots.length; i++) {
    const [before, after] = [values[i - 1], values[i]];
    if (Math.max(before, after) < low || Math.min(before, after) > high) continue;
    const [entry, exit] = [limitPassed(before), limitPassed(after)];
    if (entry !== undefined) from = solve(p.at, entry, knots[i - 1], knots[i]);
    if (exit !== undefined) {
      // Where p is steep, rounding can put the two crossings in the wrong order.
      const to = solve(p.at, exit, knots[i - 1], knots[i]);
      stretches.push([Math.min(from, to), Math.max(from, to)]);
    } else if (i === knots.length - 1) stretches.push([from, knots[i]]);
  }
  return stretches;
}
