import { mean, tabulate } from "../../../math/statistics/arrays.ts";
import { poolVariances } from "../noise/pooled-variance.ts";
import type { Observations } from "../regression/observations.ts";
import { SPECTRUM } from "../tuning.ts";

/** A search asks for this many times, so the rows are pooled in no more blocks than this. */
const BLOCKS = 64;

/** Residuals with the variance that they show themselves: the stated one, times a factor that changes slowly. */
export function withEstimatedVariance(residuals: Observations): Observations {
  const { y, variance } = residuals;
  const squares = new Float64Array(y.length);
  for (let i = 0; i < y.length; i++) squares[i] = (y[i] * y[i]) / variance[i];
  const least = Math.max(SPECTRUM.quietest * mean(squares), Number.EPSILON ** 2);
  const length = Math.ceil(squares.length / BLOCKS);
  const count = Math.ceil(squares.length / length);
  const block = (k: number): Float64Array => squares.subarray(k * length, (k + 1) * length);
  const pooled = poolVariances({
    variance: tabulate(count, (k) => mean(block(k))),
    dof: tabulate(count, (k) => block(k).length),
  });
  const own = new Float64Array(y.length);
  for (let i = 0; i < y.length; i++) own[i] = variance[i] * Math.max(pooled.variance[Math.floor(i / length)], least);
  return { ...residuals, variance: own };
}

/** -2 log likelihood, but for a constant, of residuals that are independent. */
export function devianceOf({ y, variance }: Observations): number {
  return y.reduce((total, value, i) => total + (value * value) / variance[i] + Math.log(variance[i]), 0);
}
