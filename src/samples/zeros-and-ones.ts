import type { Answer } from "./samples.ts";

/** Whether every sample is 0 or 1. Then the sum of the samples is a whole number, and equals the sum of their squares. */
export function isZerosAndOnes({ moments: { count, mean, squares } }: Answer): boolean {
  return (
    count.every((samples, i) => {
      const [ones, rounding] = [samples * mean[i], 1e-9 * samples];
      return Math.abs(ones - Math.round(ones)) <= rounding && Math.abs(ones * (1 - mean[i]) - squares[i]) <= rounding;
    }) && mean.every((value) => value === 0 || value > 1e-12)
  );
}
