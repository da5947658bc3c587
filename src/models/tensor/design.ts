import { basisAt, type Points, type Term } from "../../math/chebyshev/tensor.ts";
import { dot } from "../../math/linear/cholesky.ts";
import { rowProducts, scaleColumns, transposed } from "../../math/linear/products.ts";
import { largest, sum, tabulate } from "../../math/statistics/arrays.ts";
import { noiseOf } from "./choose-terms.ts";
import type { WeightedFit } from "./fit-learning-noise.ts";
import { normalEquations, Posterior, squaredNorms } from "./posterior.ts";
import { priorVariance } from "./prior.ts";
import { unwarp, warped } from "./warps.ts";

/** What a sampler needs of an estimate to choose its next samples at some points. */
export interface Design {
  /** The variance of one sample at each. */
  noise: Float64Array;
  /** If each had so many samples, how much one more there would lower the error where that is largest. */
  worthAt(counts: Float64Array): Float64Array;
}

/** The clearest terms stand for all, since the cost is quadratic in them. */
const MOST_TERMS = 110;
/** The error is measured by the mean of this power of its variance: 1 would be the rms error, and ∞ the largest. */
const POWER = 2;

export function designAt({ fit, workingVarianceAt }: WeightedFit, at: Points): Design {
  const points = warped(fit.pinches, at);
  const { prior, data, units } = fit;
  const information = sum(data.variance.map((variance) => 1 / variance));
  const clarity = (term: Term): number => priorVariance(prior, term) / noiseOf(term, information);
  const terms = fit.terms.toSorted((a, b) => clarity(b) - clarity(a)).slice(0, MOST_TERMS);
  const priors = Float64Array.from(terms, (term) => priorVariance(prior, term));
  const noise = workingVarianceAt(at).map((variance) => variance / units.spread ** 2 + 1e-28);
  const basis = basisAt(terms, points);
  return {
    noise,
    worthAt(counts) {
      const variance = noise.map((own, i) => own / Math.max(counts[i], 1e-9));
      const whitened = new Posterior(normalEquations(terms, { points, y: variance, variance }), priors).whitened(basis);
      const errors = squaredNorms(whitened);
      const most = largest(errors);
      // A sample at i lowers the variance at p by cov(p, i)²/σᵢ², and that summed over p is a quadratic form in point i.
      const weighted = scaleColumns(
        transposed(whitened),
        errors.map((error) => (error / most) ** ((POWER - 1) / 2)),
      );
      const { entries, length } = rowProducts(whitened, rowProducts(weighted, weighted));
      return tabulate(noise.length, (i) => dot(entries, i * length, whitened.entries, i * length, length) / noise[i]);
    },
  };
}

/** The point of the cube for a point of the space in which the estimate has the same resolution everywhere. */
export function placeFor({ fit }: WeightedFit, even: readonly number[]): number[] {
  return even.map((u, j) => unwarp(fit.pinches[j], u));
}
