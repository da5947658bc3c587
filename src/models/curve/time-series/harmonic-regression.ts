import { seriesAt } from "../../../math/chebyshev/series.ts";
import { dot, factorise, LEAST_RIDGE, solveLower, solveUpper, type Triangle } from "../../../math/linear/cholesky.ts";
import { difference } from "../../../math/linear/vectors.ts";
import { sum } from "../../../math/statistics/arrays.ts";
import type { Observations } from "../regression/observations.ts";

/** The Gram matrix is summed over about this many rows. One from a sample is as good, once the fit is refined. */
const GRAM_ROWS = 16_384;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Weighted least squares in some waves and then `trendTerms` polynomials, under a prior of deviation `scale`. */
export class HarmonicRegression {
  readonly waves: readonly Wave[];
  private readonly data: Observations;
  private readonly factor: Triangle;
  private readonly row: Float64Array;

  constructor(data: Observations, waves: readonly Wave[], trendTerms: number, scale: number) {
    const { t, variance } = data;
    const size = sizeOf(waves) + trendTerms;
    this.waves = waves;
    this.data = data;
    this.row = new Float64Array(size);
    this.factor = { entries: new Float64Array(size * size), size };
    const stride = Math.ceil(t.length / GRAM_ROWS);
    for (let from = 0; from < t.length; from += stride) {
      // Every stride-th row could fall on the same phase of a wave.
      const length = Math.min(stride, t.length - from);
      const i = from + Math.floor(length * (((from / stride) ** 2 * GOLDEN) % 1));
      const row = this.basisAt(t[i]);
      const { entries } = this.factor;
      for (let j = 0; j < size; j++) {
        const weighted = (length * row[j]) / variance[i];
        for (let k = 0; k <= j; k++) entries[j * size + k] += weighted * row[k];
      }
    }
    const rounding = LEAST_RIDGE * size * sum(variance.map((value) => 1 / value));
    factorise(this.factor, new Float64Array(size).fill(1 / scale ** 2 + rounding));
  }

  /** The components of y along the basis, made orthonormal in its order: white, if y is all noise. */
  components(y: Float64Array): Float64Array {
    const { t, variance } = this.data;
    const sums = new Float64Array(this.factor.size);
    for (let i = 0; i < t.length; i++) {
      const row = this.basisAt(t[i]);
      const weighted = y[i] / variance[i];
      for (let j = 0; j < sums.length; j++) sums[j] += weighted * row[j];
    }
    return solveLower(this.factor, sums);
  }

  coefficients(y: Float64Array): Float64Array {
    return solveUpper(this.factor, this.components(y));
  }

  residuals(y: Float64Array, coefficients: Float64Array): Float64Array {
    const { t } = this.data;
    const rest = difference(y, seriesAt(coefficients.subarray(sizeOf(this.waves)), t));
    return this.waves.length > 0 ? difference(rest, wavesAt(this.waves, coefficients, t)) : rest;
  }

  /** The deviation of the waves' fitted sum, at any t. */
  deviationAt(t: Float64Array): Float64Array {
    return t.map((at) => {
      fillBasis(this.row.fill(0), this.waves, at);
      solveLower(this.factor, this.row);
      return Math.sqrt(dot(this.row, 0, this.row, 0, this.row.length));
    });
  }

  private basisAt(t: number): Float64Array {
    const { row } = this;
    fillBasis(row, this.waves, t);
    const first = sizeOf(this.waves);
    for (let k = 0, j = first; j < row.length; k++, j++)
      row[j] = k === 0 ? 1 : k === 1 ? t : 2 * t * row[j - 1] - row[j - 2];
    return row;
  }
}

/**
 * Σ Tₖ(t)·(aₖ cos ωt + bₖ sin ωt) over k < `terms`: a spectral line, whose amplitude and phase may change slowly.
 * Its coefficients are a₀, b₀, a₁, b₁ …
 */
export interface Wave {
  frequency: number;
  terms: number;
}

export function sizeOf(waves: readonly Wave[]): number {
  return waves.reduce((size, { terms }) => size + 2 * terms, 0);
}

/** Writes the value at t of each of the waves' basis functions. */
function fillBasis(row: Float64Array, waves: readonly Wave[], t: number): void {
  let j = 0;
  for (const { frequency, terms } of waves) {
    row[j] = Math.cos(frequency * t);
    row[j + 1] = Math.sin(frequency * t);
    for (let k = 2; k < 2 * terms; k++)
      row[j + k] = k < 4 ? t * row[j + k - 2] : 2 * t * row[j + k - 2] - row[j + k - 4];
    j += 2 * terms;
  }
}

export function wavesAt(waves: readonly Wave[], coefficients: Float64Array, t: Float64Array): Float64Array {
  const row = new Float64Array(sizeOf(waves));
  return t.map((at) => {
    fillBasis(row, waves, at);
    return dot(row, 0, coefficients, 0, row.length);
  });
}
