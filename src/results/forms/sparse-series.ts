import { normalize } from "../../math/chebyshev/normalize.ts";
import { tabulate } from "../../math/statistics/arrays.ts";

/** For each variable, a number for each degree: Tₖ at a point, a derivative of it, or its integral. */
type Factors = ArrayLike<number>[];

/** A series in flat arrays, which are several times as quick to evaluate. */
interface Layout {
  /** Room for T₀, T₁, … at a point, for each variable in turn. */
  table: Float64Array;
  /** The places in it of each term's factors, and where each term's end. */
  factors: Int32Array;
  ends: Int32Array;
}

/** p(t) = Σᵢ cᵢ · Πⱼ T(indices[i][j], tⱼ) on the cube [-1, 1]ᵈ. */
export class SparseSeries {
  readonly coefficients: Float64Array;
  readonly indices: number[][];
  /** The highest in each variable. */
  readonly degrees: number[];
  /** For each term, the variables in which it is not constant. In many variables they are few. */
  readonly #supports: number[][];
  #layout: Layout | undefined;

  constructor(coefficients: ArrayLike<number>, indices: number[][]) {
    this.coefficients = Float64Array.from(coefficients);
    this.indices = indices;
    this.degrees = indices[0].map((_, j) => indices.reduce((most, index) => Math.max(most, index[j]), 0));
    this.#supports = indices.map((index) => [...index.keys()].filter((j) => index[j] > 0));
  }

  /** Σᵢ cᵢ · Πⱼ factors[j][indices[i][j]]. */
  contract(factors: Factors): number {
    return this.indices.reduce(
      (total, index, i) => total + index.reduce((term, k, j) => term * factors[j][k], this.coefficients[i]),
      0,
    );
  }

  at(t: ArrayLike<number>): number {
    const { coefficients, degrees } = this;
    this.#layout ??= this.layOut();
    const { table, factors, ends } = this.#layout;
    for (let j = 0, start = 0; j < degrees.length; start += degrees[j++] + 1)
      for (let k = 0, at = start; k <= degrees[j]; k++, at++)
        table[at] = k === 0 ? 1 : k === 1 ? t[j] : 2 * t[j] * table[at - 1] - table[at - 2];
    let total = 0;
    for (let i = 0, k = 0; i < coefficients.length; i++) {
      let term = coefficients[i];
      for (const end = ends[i]; k < end; k++) term *= table[factors[k]];
      total += term;
    }
    return total;
  }

  private layOut(): Layout {
    const starts = [0];
    for (const degree of this.degrees) starts.push(starts[starts.length - 1] + degree + 1);
    const factors: number[] = [];
    const ends = Int32Array.from(this.#supports, (support, i) =>
      factors.push(...support.map((j) => starts[j] + this.indices[i][j])),
    );
    return { table: new Float64Array(starts[starts.length - 1]), factors: Int32Array.from(factors), ends };
  }

  /** The gradient at t, and for order 2 the lower triangle of the Hessian. */
  derivativesAt(t: number[], order: 1 | 2): { gradient: number[]; hessian: number[][] } {
    const bases = t.map((at, j) => {
      const derivatives = [basisAt(at, this.degrees[j])];
      for (let n = 1; n <= order; n++) derivatives.push(nextDerivative(derivatives[n - 1], n, at));
      return derivatives;
    });
    const gradient = t.map(() => 0);
    const hessian = order === 2 ? t.map(() => [...gradient]) : [];
    for (const [i, support] of this.#supports.entries()) {
      const partial = (one: number, other: number): number => {
        let term = this.coefficients[i];
        for (const j of support) term *= bases[j][Number(j === one) + Number(j === other)][this.indices[i][j]];
        return term;
      };
      for (const j of support) {
        gradient[j] += partial(j, -1);
        if (order === 2) for (const k of support) if (k <= j) hessian[j][k] += partial(j, k);
      }
    }
    return { gradient, hessian };
  }

  /** About how many operations a value takes. */
  get cost(): number {
    return this.#supports.reduce((total, { length }) => total + length + 1, 0) + this.degrees.reduce((a, b) => a + b);
  }

  /** p without its constant, and of about size 1. It has the same optima and shares of variance, with all digits. */
  shape(): SparseSeries {
    const varying = this.coefficients.map((c, i) => (this.indices[i].some((k) => k > 0) ? c : 0));
    return new SparseSeries(normalize(varying).scaled, this.indices);
  }

  /** The series in the variables for which t has no value. */
  fixed(t: (number | undefined)[]): SparseSeries {
    const bases = t.map((at, j) => (at === undefined ? undefined : basisAt(at, this.degrees[j])));
    const { distinct, placeOf } = merged(this.indices.map((index) => index.filter((_, j) => !bases[j])));
    const coefficients = new Float64Array(distinct.length);
    for (const [i, index] of this.indices.entries())
      coefficients[placeOf[i]] += index.reduce((term, k, j) => term * (bases[j]?.[k] ?? 1), this.coefficients[i]);
    return new SparseSeries(coefficients, distinct);
  }

  /** The ordinary Chebyshev coefficients of p along one variable, through t. */
  line(variable: number, t: number[]): Float64Array {
    const { coefficients, indices, degrees } = this.fixed(t.map((at, j) => (j === variable ? undefined : at)));
    const dense = new Float64Array(degrees[0] + 1);
    for (const [i, [k]] of indices.entries()) dense[k] = coefficients[i];
    return dense;
  }
}

/** Each index once, and where each of the given ones went. */
export function merged(indices: number[][]): { distinct: number[][]; placeOf: Int32Array } {
  const places = new Map<string, number>();
  const distinct: number[][] = [];
  const placeOf = Int32Array.from(indices, (index) => {
    const key = index.join();
    const place = places.get(key) ?? distinct.push(index) - 1;
    places.set(key, place);
    return place;
  });
  return { distinct, placeOf };
}

/** T₀(t), …, T_degree(t). Not a typed array, which would take longer to allocate than to fill. */
export function basisAt(t: number, degree: number): number[] {
  const values = [1];
  for (let k = 1; k <= degree; k++) values.push(k === 1 ? t : 2 * t * values[k - 1] - values[k - 2]);
  return values;
}

/** The n-th derivatives of the Tₖ from those before, by Leibniz's rule on their recurrence. */
function nextDerivative(before: number[], n: number, t: number): number[] {
  const values = [0];
  for (let k = 1; k < before.length; k++)
    values[k] = k === 1 ? n * before[0] : 2 * (n * before[k - 1] + t * values[k - 1]) - values[k - 2];
  return values;
}

/** The mean of each Tₖ over [-1, 1]. */
export function basisMeans(degree: number): Float64Array {
  return tabulate(degree + 1, (k) => (k % 2 === 0 ? 1 / (1 - k * k) : 0));
}
