import { angleOf } from "../../math/chebyshev/angles.ts";
import { indicesWhere, tabulate } from "../../math/statistics/arrays.ts";
import type { Observations } from "./observations.ts";

/** Observations are taken one by one up to this many, and beyond it merged into `CELLS` cells of equal angle. */
export const MAX_OBSERVATIONS = 4097;
const CELLS = 2048;

/** Where each cell begins among the rising points t; the last entry is their number. Two x may round to one t. */
export function cellStarts(t: Float64Array): number[] {
  const cell = t.map((at) => (t.length > MAX_OBSERVATIONS ? Math.floor((angleOf(at) / Math.PI) * CELLS) : at));
  return [...indicesWhere(t.length, (i) => i === 0 || cell[i] !== cell[i - 1]), t.length];
}

/** One observation for each cell: the weighted mean of its members. */
export function mergeCells({ t, y, variance }: Observations, starts: readonly number[]): Observations {
  const total = (term: (i: number) => number): Float64Array =>
    tabulate(starts.length - 1, (cell) => {
      let sum = 0;
      for (let i = starts[cell]; i < starts[cell + 1]; i++) sum += term(i) / variance[i];
      return sum;
    });
  const weights = total(() => 1);
  const average = (values: Float64Array): Float64Array =>
    total((i) => values[i]).map((sum, cell) => sum / weights[cell]);
  return { t: average(t), y: average(y), variance: weights.map((weight) => 1 / weight) };
}
