import { polynomialsAt, seriesAt } from "../../../math/chebyshev/series.ts";
import {
  factorise,
  forEachInverseEntry,
  inverseTranspose,
  LEAST_RIDGE,
  solveLower,
  solveUpper,
  type Triangle,
} from "../../../math/linear/cholesky.ts";
import { rowProducts, transposed } from "../../../math/linear/products.ts";
import { rowOf } from "../../../math/linear/vectors.ts";
import { tabulate } from "../../../math/statistics/arrays.ts";
import { ChebyshevSums } from "./normal-equations.ts";
import type { Observations } from "./observations.ts";

/** The memory that a matrix product takes is never given back. */
const ROWS_AT_ONCE = 512;

/** Weighted least squares in T₀ … Tₘ₋₁, where coefficient k has a Gaussian prior of variance `prior[k]`. */
export class RidgeRegression {
  /** The data's components along the polynomials that are orthonormal in its weights: white, if it is all noise. */
  readonly components: Float64Array;
  private readonly data: Observations;
  private readonly factor: Triangle;

  constructor(data: Observations, prior: Float64Array) {
    const terms = prior.length;
    const sums = new ChebyshevSums(data.t.length, terms);
    const weights = data.variance.map((variance) => 1 / variance);
    sums.accumulate(data.t, weights, data.y, terms);
    this.data = data;
    this.factor = { entries: new Float64Array(terms * terms), size: terms };
    sums.fillGram(this.factor, terms);
    const ridge = prior.map((variance) => 1 / variance + LEAST_RIDGE * terms * sums.ofWeights[0]);
    factorise(this.factor, ridge);
    this.components = solveLower(this.factor, sums.ofValues.slice(0, terms));
  }

  /** The coefficients of the fit that uses only the first `terms` polynomials. */
  coefficients(terms = this.factor.size): Float64Array {
    return solveUpper(this.factor, this.components.slice(0, terms));
  }

  /** Fits the residuals once more, which removes the rounding errors of the normal equations. */
  refine(): this {
    const { t, y, variance } = this.data;
    const { size } = this.factor;
    const sums = new ChebyshevSums(t.length, size);
    const residuals = seriesAt(this.coefficients(), t).map((fitted, i) => y[i] - fitted);
    const weights = variance.map((value) => 1 / value);
    sums.accumulate(t, weights, residuals, size);
    const correction = sums.ofValues.subarray(0, size);
    for (const [k, change] of solveLower(this.factor, correction).entries()) this.components[k] += change;
    return this;
  }

  /** The posterior variance of the fit at t, itself as a Chebyshev series. */
  varianceSeries(): Float64Array {
    const series = new Float64Array(2 * this.factor.size - 1);
    forEachInverseEntry(this.factor, (j, k, covariance) => {
      const share = j === k ? covariance / 2 : covariance;
      series[j + k] += share;
      series[j - k] += share;
    });
    return series;
  }

  /** For any points, the basis at each, combined so that its coefficients are white a posteriori. */
  whitening(): (t: Float64Array) => Float64Array[] {
    const { size } = this.factor;
    const inverse = transposed({ entries: inverseTranspose(this.factor), rows: size, length: size });
    return (t) => {
      const whitened: Float64Array[] = [];
      for (let from = 0; from < t.length; from += ROWS_AT_ONCE) {
        const rows = Math.min(ROWS_AT_ONCE, t.length - from);
        const basis = { entries: new Float64Array(rows * size), rows, length: size };
        for (let i = 0; i < rows; i++) polynomialsAt(t[from + i], rowOf(basis, i));
        const product = rowProducts(basis, inverse, "triangular");
        for (let i = 0; i < rows; i++) whitened.push(rowOf(product, i));
      }
      return whitened;
    };
  }

  /** How far the fit at `t` moves for a unit change in each observation. */
  sensitivity(t: number): Float64Array {
    const basis = tabulate(this.factor.size, (k) => Math.cos(k * Math.acos(Math.max(-1, Math.min(1, t)))));
    const series = solveUpper(this.factor, solveLower(this.factor, basis));
    return seriesAt(series, this.data.t).map((value, i) => value / this.data.variance[i]);
  }
}
