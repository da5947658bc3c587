import { sum } from "../math/statistics/arrays.ts";
import type { Plan } from "../samples/samples.ts";

/**
 * Whole numbers of new samples, `total` in all and at least `least[i]` each, that bring the counts as near as they
 * can come to the proportions `wanted`. Samples cannot be taken back, so this is water-filling.
 */
export function topUp(counts: Float64Array, wanted: Float64Array, least: Float64Array, total: number): Float64Array {
  const needs = (level: number): Float64Array =>
    wanted.map((share, i) => Math.max(least[i], level * share - counts[i]));
  // Newton's method from above: the sum is convex and piecewise linear in the level, so this ends exactly.
  let level = (total + sum(counts)) / sum(wanted);
  let exact = needs(level);
  while (sum(exact) > total + 0.25) {
    const current = exact;
    level -= (sum(exact) - total) / sum(wanted.map((share, i) => (current[i] > least[i] ? share : 0)));
    exact = needs(level);
  }
  // Rounding the running total, and not each share, spreads the fractions evenly and spends every sample.
  let owed = 0.5;
  let left = total - sum(least);
  return exact.map((need, i) => {
    owed += need - least[i];
    const extra = Math.min(left, Math.floor(owed));
    owed -= extra;
    left -= extra;
    return least[i] + extra;
  });
}

/** A plan between those of several outputs, by their shares. No x gets less than the least that any plan gives it. */
export function blend(plans: readonly Plan[], shares: readonly number[]): Plan {
  if (plans.length === 1 || sum(plans[0].count) === 0) return plans[0];
  const counts = plans.map(({ x, count }) => new Map(Array.from(x, (at, i) => [at, count[i]])));
  const x = Float64Array.from(new Set(plans.flatMap((plan) => [...plan.x])));
  const wanted = x.map((at) => counts.reduce((total, own, k) => total + shares[k] * (own.get(at) ?? 0), 0));
  const least = x.map((at) => Math.min(...counts.map((own) => own.get(at) ?? 0)));
  return {
    x,
    count: topUp(
      x.map(() => 0),
      wanted,
      least,
      sum(plans[0].count),
    ),
  };
}
