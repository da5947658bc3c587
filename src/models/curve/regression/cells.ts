import { angleOf } from "../../../math/chebyshev/angles.ts";
import { seriesAt } from "../../../math/chebyshev/series.ts";
import { quotient } from "../../../math/linear/vectors.ts";
import { mean, sum, tabulate } from "../../../math/statistics/arrays.ts";
import { unitsOf } from "../../units.ts";
import { type Observations, residualsOf, restore, standardise } from "./observations.ts";
import { smooth } from "./smooth.ts";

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
function mergeCells({ t, y, variance }: Observations, starts: readonly number[]): Observations {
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

/**
 * One observation for each cell of nodes. Averaging a curved f over a cell would bias it, so only the departures from
 * a `curve` are averaged: an earlier fit, or else a quick one.
 */
export function observeCells(raw: Observations, starts: number[], curve?: Float64Array): Observations {
  if (starts.length > raw.t.length) return raw;
  return mergeAlong(curve ?? quickCurve(raw, starts), raw, starts);
}

/** Outliers average out as a cell's nodes grow in number. */
export function inflationOfCells(inflation: Float64Array, starts: number[]): Float64Array {
  const ofCell = (from: number, to: number): number => mean(inflation.subarray(from, to)) ** (1 / (to - from));
  return tabulate(starts.length - 1, (cell) => ofCell(starts[cell], starts[cell + 1]));
}

function quickCurve(raw: Observations, starts: number[]): Float64Array {
  const merged = mergeAlong([0], raw, starts);
  const units = unitsOf(merged);
  return restore(smooth(standardise(merged, units), { effort: 0 }).coefficients, units);
}

function mergeAlong(curve: ArrayLike<number>, raw: Observations, starts: number[]): Observations {
  const { spread, rounding } = unitsOf(raw);
  const relative = new Float64Array(raw.t.length);
  for (let i = 0; i < relative.length; i++) relative[i] = raw.variance[i] / spread / spread + rounding * rounding;
  const { t, y, variance } = mergeCells(residualsOf({ ...raw, variance: relative }, seriesAt(curve, raw.t)), starts);
  return {
    t,
    y: seriesAt(curve, t).map((value, cell) => value + y[cell]),
    variance: variance.map((value) => value * spread * spread),
  };
}
