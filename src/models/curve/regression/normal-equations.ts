import type { Triangle } from "../../../math/linear/cholesky.ts";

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
    this.ofWeights = new Float64Array(2 * maxTerms + 2);
    this.ofValues = new Float64Array(maxTerms + 1);
    this.rows = [new Float64Array(points), new Float64Array(points)];
  }

  /** Takes two terms in each pass over the points, since reading them costs more than the arithmetic. */
  accumulate(u: Float64Array, weights: Float64Array, y: Float64Array, terms: number): void {
    const { ofWeights, ofValues } = this;
    const [odds, evens] = this.rows;
    odds.set(u);
    evens.fill(1);
    for (let k = 0; k < terms; k += 2) {
      let evenEven = 0;
      let evenOdd = 0;
      let oddOdd = 0;
      let oddNext = 0;
      let evenValues = 0;
      let oddValues = 0;
      for (let i = 0; i < u.length; i++) {
        const twice = 2 * u[i];
        const even = evens[i];
        const odd = twice * even - odds[i];
        const next = twice * odd - even;
        const weightedEven = weights[i] * even;
        const weightedOdd = weights[i] * odd;
        evenEven += weightedEven * even;
        evenOdd += weightedEven * odd;
        oddOdd += weightedOdd * odd;
        oddNext += weightedOdd * next;
        evenValues += weightedEven * y[i];
        oddValues += weightedOdd * y[i];
        odds[i] = odd;
        evens[i] = next;
      }
      // T₂ₖ = 2Tₖ² - T₀ and T₂ₖ₊₁ = 2TₖTₖ₊₁ - T₁.
      ofWeights[2 * k] = k === 0 ? evenEven : 2 * evenEven - ofWeights[0];
      ofWeights[2 * k + 1] = k === 0 ? evenOdd : 2 * evenOdd - ofWeights[1];
      ofWeights[2 * k + 2] = 2 * oddOdd - ofWeights[0];
      ofWeights[2 * k + 3] = 2 * oddNext - ofWeights[1];
      ofValues[k] = evenValues;
      ofValues[k + 1] = oddValues;
    }
  }

  /** Writes Σ w·Tⱼ·Tₖ into the leading block of `gram`. */
  fillGram({ entries, size }: Triangle, terms: number): void {
    const sums = this.ofWeights;
    for (let j = 0; j < terms; j++)
      for (let k = 0; k <= j; k++) entries[j * size + k] = (sums[j + k] + sums[j - k]) / 2;
  }
}
