import { basisAt, chunksOf, type Points, type Term } from "../../math/chebyshev/tensor.ts";
import {
  dot,
  factorise,
  inverseTranspose,
  LEAST_RIDGE,
  solveLower,
  solveUpper,
  type Triangle,
} from "../../math/linear/cholesky.ts";
import { type Rows, rowProducts, scaleColumns, transposed } from "../../math/linear/products.ts";
import { tabulate } from "../../math/statistics/arrays.ts";

/** Values at points of the cube, each with the variance of its error. */
export interface Scattered {
  points: Points;
  y: Float64Array;
  variance: Float64Array;
}

/** ΦᵀWΦ and ΦᵀWy. All else costs only as much as the terms do, however many the points are. */
export interface NormalEquations {
  gram: Float64Array;
  right: Float64Array;
}

export function normalEquations(terms: readonly Term[], { points, y, variance }: Scattered): NormalEquations {
  const gram = new Float64Array(terms.length ** 2);
  const right = new Float64Array(terms.length);
  for (const { from, to, chunk } of chunksOf(points)) {
    const roots = variance.subarray(from, to).map((value) => 1 / Math.sqrt(value));
    const basis = scaleColumns(basisAt(terms, chunk), roots);
    const values = roots.map((root, i) => root * y[from + i]);
    const part = rowProducts(basis, basis, "lower").entries;
    for (let k = 0; k < gram.length; k++) gram[k] += part[k];
    for (let k = 0; k < terms.length; k++) right[k] += dot(basis.entries, k * basis.length, values, 0, basis.length);
  }
  return { gram, right };
}

/** Ridge regression: c ~ N(A⁻¹ΦᵀWy, A⁻¹), where A = ΦᵀWΦ + diag(1/λ) = LLᵀ and λ is `prior`. */
export class Posterior {
  readonly mean: Float64Array;
  readonly prior: Float64Array;
  /** The log marginal likelihood, up to a constant that does not depend on λ. */
  readonly evidence: number;
  private readonly factor: Triangle;
  private inverse: Rows | undefined;

  constructor({ gram, right }: NormalEquations, prior: Float64Array) {
    const size = right.length;
    const ridge = prior.map((variance, k) => 1 / variance + LEAST_RIDGE * gram[k * size + k]);
    this.prior = ridge.map((precision) => 1 / precision);
    this.factor = { entries: gram.slice(), size };
    factorise(this.factor, ridge);
    const components = solveLower(this.factor, right.slice());
    this.evidence = components.reduce(
      (total, value, k) => total + (value * value - Math.log(this.factor.entries[k * size + k] ** 2 / ridge[k])) / 2,
      0,
    );
    this.mean = solveUpper(this.factor, components);
  }

  /** The variance of each coefficient. */
  variances(): Float64Array {
    const { entries, length } = this.inverseFactor();
    return tabulate(length, (k) => dot(entries, k * length + k, entries, k * length + k, length - k));
  }

  /** Those of its terms whose (coefficient / standard error)² is above `threshold`. */
  significant(terms: readonly Term[], threshold: number): Term[] {
    const variances = this.variances();
    return terms.filter((_, k) => this.mean[k] ** 2 > threshold * variances[k]);
  }

  /** L⁻¹φ for each point of a basis. The inner products of these rows are the posterior covariances of f. */
  whitened(basis: Rows): Rows {
    return rowProducts(transposed(basis), transposed(this.inverseFactor()), "triangular");
  }

  private inverseFactor(): Rows {
    const { size } = this.factor;
    this.inverse ??= { entries: inverseTranspose(this.factor), rows: size, length: size };
    return this.inverse;
  }
}
