import type { Domain } from "../../src/math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../src/math/chebyshev/points.ts";
import { valuesToCoefficients } from "../../src/math/chebyshev/transform.ts";
import { Random } from "../../src/math/statistics/random.ts";

export const EPS = Number.EPSILON;

/** The largest difference between two lists; infinite if their lengths differ, and NaN if either holds one. */
export function maxDifference(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  if (actual.length !== expected.length) return Infinity;
  return Array.from(actual).reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
}

/** The middle value, or the upper of the two. */
export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export function randomValues(count: number, seed: number) {
  const random = new Random(seed);
  return new Float64Array(count).map(() => random.normal());
}

/** The Chebyshev interpolant of f, in the form of a result. */
export function interpolate(f: (x: number) => number, degree: number, domain: Domain = [-1, 1]) {
  const coefficients = Array.from(valuesToCoefficients(chebyshevPoints(degree + 1, domain).map(f)));
  return { coefficients, domain: [...domain] as [number, number] };
}

/** Tₙ, in the form of a result. */
export function chebyshevT(n: number) {
  return { coefficients: [...Array(n).fill(0), 1], domain: [-1, 1] as [number, number] };
}
