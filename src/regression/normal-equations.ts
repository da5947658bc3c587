import type { Triangle } from "../linear/cholesky.ts";

/**
 * Sums of Chebyshev polynomials over weighted points. Since 2·Tⱼ·Tₖ = Tⱼ₊ₖ + T|ⱼ₋ₖ|, the 2m sums of w·Tₖ give all m²
 * entries of the Gram matrix, at any points. The buffers are reused, because a search asks for thousands of these.
 */
export class ChebyshevSums {
  /** Σ w·Tₖ(u), for k < 2·terms. */
  readonly ofWeights: Float64Array;
  /** Σ w·y·Tₖ(u), for k < terms. */
  readonly ofValues: Float64Array;
  private readonly rows: [Float64Array, Float64Array];

  constructor(points: number, maxTerms: number) {
    this.ofWeights = new Float64Array(2 * maxTerms);
    this.ofValues = new Float64Array(maxTerms);
    this.rows = [new Float64Array(points), new Float64Array(points)];
  }

  accumulate(u: Float64Array, weights: Float64Array, y: Float64Array, terms: number): void {
    const { ofWeights, ofValues } = this;
    let [previous, current] = this.rows;
    previous.set(u);
    current.fill(1);
    for (let k = 0; k < terms; k++) {
      let squares = 0;
      let products = 0;
      let values = 0;
      for (let i = 0; i < u.length; i++) {
        const basis = current[i];
        const next = 2 * u[i] * basis - previous[i];
        const weighted = weights[i] * basis;
        squares += weighted * basis;
        products += weighted * next;
        values += weighted * y[i];
        previous[i] = next;
      }
      ofWeights[2 * k] = k === 0 ? squares : 2 * squares - ofWeights[0];
      ofWeights[2 * k + 1] = k === 0 ? products : 2 * products - ofWeights[1];
      ofValues[k] = values;
      const spare = current;
      current = previous;
      previous = spare;
    }
  }

  /** Writes Σ w·Tⱼ·Tₖ into the leading block of `gram`. */
  fillGram({ entries, size }: Triangle, terms: number): void {
    const sums = this.ofWeights;
    for (let j = 0; j < terms; j++)
      for (let k = 0; k <= j; k++) entries[j * size + k] = (sums[j + k] + sums[j - k]) / 2;
  }
}

/** Σ values[i]·Tₖ(u[i]) over from ≤ i < to, added to out[offset + k] for each k < terms. */
export function addChebyshevSums(
  u: Float64Array,
  values: Float64Array,
  out: Float64Array,
  offset: number,
  terms: number,
): void {
  for (let i = 0; i < u.length; i++) {
    const twice = 2 * u[i];
    let current = values[i];
    let previous = current * u[i];
    if (current === 0) continue;
    for (let k = 0; k < terms; k++) {
      out[offset + k] += current;
      const next = twice * current - previous;
      previous = current;
      current = next;
    }
  }
}

/** Σ cₖ·Tₖ(u[i]) at every point: Clenshaw's recurrence, run across the points so that no step waits on the last. */
export function seriesAt(coefficients: ArrayLike<number>, u: Float64Array): Float64Array {
  let next = new Float64Array(u.length);
  let after = new Float64Array(u.length);
  for (let k = coefficients.length - 1; k > 0; k--) {
    const coefficient = coefficients[k];
    for (let i = 0; i < u.length; i++) after[i] = coefficient + 2 * u[i] * next[i] - after[i];
    [next, after] = [after, next];
  }
  for (let i = 0; i < u.length; i++) after[i] = coefficients[0] + u[i] * next[i] - after[i];
  return after;
}
