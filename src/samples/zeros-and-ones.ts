import type { Band } from "../models/curve/bound/tabulate-band.ts";
import type { Answer } from "./samples.ts";
import { clamp } from "../math/statistics/arrays.ts";
import type { Interval } from "../results/found.ts";

interface Ranged {
  band?: Band;
  found?: { y: number; yInterval: Interval }[];
}

/** Where every sample is 0 or 1, f is a chance, so the band and the answers are kept within [0, 1]. */
export function withinUnitRange<Own extends Ranged>(estimate: Own, answers: readonly Answer[]): Own {
  const { band, found } = estimate;
  if (!(band || found) || !answers.every(isZerosAndOnes)) return estimate;
  const asChance = (y: number): number => clamp(y, 0, 1);
  return {
    ...estimate,
    ...(band && { band: { x: band.x, lower: band.lower.map(asChance), upper: band.upper.map(asChance) } }),
    ...(found && {
      found: found.map((one) => ({ ...one, y: asChance(one.y), yInterval: one.yInterval.map(asChance) })),
    }),
  };
}

/** Then the sum of the samples is a whole number, and equals the sum of their squares. */
function isZerosAndOnes({ moments: { count, mean, squares } }: Answer): boolean {
  return (
    count.every((samples, i) => {
      const [ones, rounding] = [samples * mean[i], 1e-9 * samples];
      return Math.abs(ones - Math.round(ones)) <= rounding && Math.abs(ones * (1 - mean[i]) - squares[i]) <= rounding;
    }) && mean.every((value) => value === 0 || value > 1e-12)
  );
}
