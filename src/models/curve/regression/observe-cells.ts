import { seriesAt } from "../../../math/chebyshev/series.ts";
import { mean, tabulate } from "../../../math/statistics/arrays.ts";
import { unitsOf } from "../../units.ts";
import { mergeCells } from "./cells.ts";
import { type Observations, residualsOf } from "./observations.ts";
import { smooth } from "./smooth.ts";
import { restore, standardise } from "./standardise.ts";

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
  return tabulate(
    starts.length - 1,
    (cell) => mean(inflation.subarray(starts[cell], starts[cell + 1])) ** (1 / (starts[cell + 1] - starts[cell])),
  );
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
