import { termsBeforePlateau } from "../../../math/chebyshev/chop.ts";
import { coefficientsToValues } from "../../../math/chebyshev/transform.ts";
import { clamp, indicesWhere, largest, mean, sum } from "../../../math/statistics/arrays.ts";
import { EXACT } from "../tuning.ts";

/** How an interpolant's series ends. */
interface Tail {
  /** At `rounding` error; `flat` at a higher level all over the domain, as scatter is; or still `falling`. */
  kind: "rounding" | "flat" | "falling";
  /** The terms before it. What follows them is the measure of the error. */
  start: number;
}

export function tailOf(coefficients: Float64Array): Tail {
  const sizes = coefficients.map(Math.abs);
  const start = termsBeforePlateau(coefficients) ?? termsBeforeCliff(sizes);
  if (start !== undefined && !isSlowDecay(sizes, start)) return { kind: "rounding", start };
  const half = coefficients.length >> 1;
  const [third, last] = [mean(sizes.subarray(half, 1.5 * half)), mean(sizes.subarray(1.5 * half))];
  if (third > EXACT.flat * last || last > EXACT.flat * third) return { kind: "falling", start: half + 1 };

  // Aliasing flattens the tail of a singularity too, but that is small except in one place.
  const values = coefficientsToValues(coefficients.slice().fill(0, 0, half)).map(Math.abs);
  const peak = largest(values);
  if (indicesWhere(values.length, (i) => values[i] > peak / 20).length < values.length / 16)
    return { kind: "falling", start: half + 1 };
  const lastSignal = sizes.findLastIndex((size) => size > EXACT.standsOut * last);
  return { kind: "flat", start: clamp(lastSignal, 0, half) + 1 };
}

/** Algebraically decaying terms can pass for a plateau once each is small, though their sum is not. */
function isSlowDecay(sizes: Float64Array, start: number): boolean {
  const middle = (start + sizes.length) >> 1;
  const [first, second] = [sum(sizes.subarray(start, middle)), sum(sizes.subarray(middle))];
  return first > 3 * second && first > Number.EPSILON ** (2 / 3) * largest(sizes);
}

/** The coefficients of an oscillatory f drop abruptly, so a short plateau after such a drop suffices. */
function termsBeforeCliff(sizes: Float64Array): number | undefined {
  const length = sizes.length >> 5;
  const [before, last] = [largest(sizes.subarray(-2 * length, -length)), largest(sizes.subarray(-length))];
  const top = largest(sizes.subarray(sizes.length >> 1));
  if (length < 32 || before > 2 * last || last > EXACT.cliff * top) return undefined;
  return sizes.findLastIndex((size) => size > 2 * last) + 1;
}

/** By how much the logarithm of the terms' sum falls from one octave to the next, that many octaves below the last. */
export function fallOf(coefficients: Float64Array, octavesDown: number): number {
  const end = (coefficients.length - 1) >> octavesDown;
  const octave = (to: number): number => sum(coefficients.subarray(to / 2 + 1, to + 1).map(Math.abs));
  return Math.log(octave(end / 2) / octave(end)) || 0;
}

/**
 * The factor by which the tail will have shrunk after so many doublings of the grid. The fall of k^-α·exp(-βk) is a
 * constant plus a part that doubles with each octave. The last octave is left out, as aliasing distorts it.
 */
export function shrinkageAfter(coefficients: Float64Array, doublings: number): number {
  const fall = fallOf(coefficients, 1);
  const quickening = Math.max(0, fall - fallOf(coefficients, 2));
  return Math.exp(-doublings * fall - quickening * (2 ** (doublings + 3) - 8 - 2 * doublings));
}
