import { angleOf } from "../../../math/chebyshev/angles.ts";
import { quotient } from "../../../math/linear/vectors.ts";
import { sum, tabulate } from "../../../math/statistics/arrays.ts";
import type { Observations } from "./observations.ts";

/** Observations are taken one by one up to this many, and beyond it merged into `CELLS` cells of equal angle. */
export const MAX_OBSERVATIONS = 4097;
const CELLS = 2048;

/** Where each cell begins among the rising points t; the last entry is their number. Two x may round to one t. */
export function cellStarts(t: Float64Array): number[] {
  const starts: number[] = [];
  for (let i = 0, last = Number.NaN; i < t.length; i++) {
    const cell = t.length > MAX_OBSERVATIONS ? Math.floor((angleOf(t[i]) / Math.PI) * CELLS) : t[i];
    if (cell !== last) starts.push(i);
    last = cell;
  }
  return [...starts, t.length];
}

/** One observation for each cell: the weighted mean of its members. */
export function mergeCells({ t, y, variance }: Observations, starts: readonly number[]): Observations {
  const [weights, places, values] = [0, 1, 2].map(() => new Float64Array(starts.length - 1));
  for (let cell = 0; cell < weights.length; cell++) {
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      weights[cell] += 1 / variance[i];
      places[cell] += t[i] / variance[i];
      values[cell] += y[i] / variance[i];
    }
  }
  return { t: quotient(places, weights), y: quotient(values, weights), variance: weights.map((weight) => 1 / weight) };
}

/** The samples in each cell. */
export function cellCounts(counts: Float64Array, starts: readonly number[]): Float64Array {
  return tabulate(starts.length - 1, (cell) => sum(counts.subarray(starts[cell], starts[cell + 1])));
}
