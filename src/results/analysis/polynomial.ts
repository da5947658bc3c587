import { differentiate } from "../../math/chebyshev/calculus.ts";
import type { Domain } from "../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../math/chebyshev/evaluator.ts";
import { normalize } from "../../math/chebyshev/normalize.ts";

export const UNIT: Domain = [-1, 1];

/** A Chebyshev series on [-1, 1], divided by `scale` so that its size is about 1, and quick to evaluate. */
export class Polynomial {
  readonly scale: number;
  readonly coefficients: Float64Array;
  readonly at: (t: number) => number;
  /** Values closer than this cannot be told apart: term k is uncertain by a few roundings, and by k for that of t. */
  readonly rounding: number;
  #slope: Polynomial | undefined;

  constructor(coefficients: ArrayLike<number>) {
    const { scale, scaled } = normalize(coefficients);
    this.scale = scale;
    this.coefficients = chop(scaled, Number.EPSILON / 2);
    this.at = evaluatorOf(this.coefficients);
    this.rounding = Number.EPSILON * this.coefficients.reduce((sum, c, k) => sum + (k + 2) * Math.abs(c), 0);
  }

  /** The derivative of `at`, with a scale of its own. */
  get slope(): Polynomial {
    this.#slope ??= new Polynomial(differentiate({ coefficients: this.coefficients, domain: UNIT }));
    return this.#slope;
  }
}

/** Drops the trailing coefficients that are at most `share` of the largest one after the constant. */
export function chop(coefficients: Float64Array, share: number): Float64Array {
  const negligible = share * coefficients.subarray(1).reduce((most, c) => Math.max(most, Math.abs(c)), 0);
  return coefficients.subarray(0, 1 + coefficients.findLastIndex((c, k) => k === 0 || Math.abs(c) > negligible));
}
