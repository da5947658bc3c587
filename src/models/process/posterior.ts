import type { Points } from "../../math/chebyshev/tensor.ts";
import { dot, factorise, inverseTranspose, solveLower, solveUpper, type Triangle } from "../../math/linear/cholesky.ts";
import { type Rows, rowProducts, transposed } from "../../math/linear/products.ts";
import { squaredNorms } from "../../math/linear/vectors.ts";
import { tabulate } from "../../math/statistics/arrays.ts";
import type { ChoiceCounts } from "../../space/choices.ts";
import { CONSTANT, envelopeAt, type Kernel, signalBetween } from "./kernel.ts";

/** Standardised values at points of the cube. The variance of each is `known` plus a learnt level times `shape`. */
export interface Observed {
  points: Points;
  choices?: ChoiceCounts;
  y: Float64Array;
  known: Float64Array;
  shape: Float64Array;
  /** What repeats say of that level: their degrees of freedom, and their sum of squares in units of `shape`. */
  repeats: { dof: number; squares: number };
}

/** Below this share of a point's prior variance, its noise would be lost in the rounding of the factorisation. */
const JITTER = 1e-12;

/** One Gaussian process, given the data (Rasmussen and Williams, 2006, Algorithm 2.1). */
export class Process {
  readonly kernel: Kernel;
  readonly data: Observed;
  /** Of the noise. */
  readonly level: number;
  readonly variance: Float64Array;
  /** The lower triangle of K − CONSTANT at the data. */
  readonly signal: Rows;
  /** (K + diag(variance))⁻¹y. */
  readonly alpha: Float64Array;
  /** The log of the data's probability, up to a constant. */
  readonly evidence: number;
  private readonly factor: Triangle;
  private inverses: { upper: Rows; lower: Rows } | undefined;

  constructor(kernel: Kernel, level: number, data: Observed) {
    const { points, y, known, shape, repeats } = data;
    const size = y.length;
    [this.kernel, this.level, this.data] = [kernel, level, data];
    this.signal = signalBetween(kernel, points);
    const { entries } = this.signal;
    this.variance = shape.map((own, i) => known[i] + level * own + JITTER * (CONSTANT + entries[i * size + i]));
    this.factor = { entries: entries.slice(), size };
    for (let i = 0; i < size; i++) for (let k = 0; k <= i; k++) this.factor.entries[i * size + k] += CONSTANT;
    factorise(this.factor, this.variance);
    const white = solveLower(this.factor, y.slice());
    const deviance = white.reduce(
      (total, value, i) => total + value * value + 2 * Math.log(this.factor.entries[i * size + i]),
      0,
    );
    this.evidence = -(deviance + repeats.dof * Math.log(level) + repeats.squares / level) / 2;
    this.alpha = solveUpper(this.factor, white);
  }

  /** L⁻ᵀ and L⁻¹, where L·Lᵀ is the data's covariance. */
  get inverseFactors(): { upper: Rows; lower: Rows } {
    const { size } = this.factor;
    if (this.inverses) return this.inverses;
    const upper = { entries: inverseTranspose(this.factor), rows: size, length: size };
    this.inverses = { upper, lower: transposed(upper) };
    return this.inverses;
  }

  /** For each datum, the error with which the others predict it, and the variance of f there without it (Dubrule, 1983). */
  leftOut(): { residual: Float64Array; doubt: Float64Array } {
    const precision = squaredNorms(this.inverseFactors.upper);
    return {
      residual: this.alpha.map((value, i) => value / precision[i]),
      doubt: precision.map((value, i) => Math.max(0, 1 / value - this.variance[i])),
    };
  }

  meanAt(points: Points): Float64Array {
    return this.meanOf(this.crossAt(points));
  }

  /** The mean, and rows whose inner products are what the data take from the prior covariance. */
  at(points: Points): { mean: Float64Array; learnt: Rows; variance: Float64Array } {
    const cross = this.crossAt(points);
    const learnt = rowProducts(cross, this.inverseFactors.lower, "triangular");
    const envelope = envelopeAt(this.kernel, points);
    const variance = squaredNorms(learnt).map((taken, i) => Math.max(0, CONSTANT + envelope[i] ** 2 - taken));
    return { mean: this.meanOf(cross), learnt, variance };
  }

  private crossAt(points: Points): Rows {
    const cross = signalBetween(this.kernel, points, this.data.points);
    for (let k = 0; k < cross.entries.length; k++) cross.entries[k] += CONSTANT;
    return cross;
  }

  private meanOf({ entries, rows, length }: Rows): Float64Array {
    return tabulate(rows, (i) => dot(entries, i * length, this.alpha, 0, length));
  }
}
