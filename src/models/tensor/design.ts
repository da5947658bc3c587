import { basisAt, type Points, type Term } from "../../math/chebyshev/tensor.ts";
import { dot } from "../../math/linear/cholesky.ts";
import { rowProducts, scaleColumns, transposed } from "../../math/linear/products.ts";
import { squaredNorms } from "../../math/linear/vectors.ts";
import { largest, sum, tabulate } from "../../math/statistics/arrays.ts";
import { coefficientNoise } from "./choose-terms.ts";
import type { WeightedFit } from "./fit-learning-noise.ts";
import { normalEquations, Posterior } from "./posterior.ts";
import { priorVariance } from "./prior.ts";
import { DESIGN, NUGGET } from "./tuning.ts";
import { unwarp, warped } from "./warps.ts";

/** What a sampler needs of an estimate to choose its next samples at some points. */
export interface Design {
  /** The variance of one sample at each. */
  noise: Float64Array;
  /** Given these counts, the fall in the design criterion from one more sample at each point, up to a factor. */
  worthAt(counts: Float64Array): Float64Array;
}

export function designAt({ regression, workingVarianceAt }: WeightedFit, at: Points): Design {
  const points = warped(regression.warps, at);
  const { prior, data, units } = regression;
  const information = sum(data.variance.map((variance) => 1 / variance));
  const signalToNoise = (term: Term): number => priorVariance(prior, term) / coefficientNoise(term, information);
  const terms = regression.terms.toSorted((a, b) => signalToNoise(b) - signalToNoise(a)).slice(0, DESIGN.terms);
  const priors = Float64Array.from(terms, (term) => priorVariance(prior, term));
  const noise = workingVarianceAt(at).map((variance) => variance / units.spread ** 2 + NUGGET.least);
  const basis = basisAt(terms, points);
  return {
    noise,
    worthAt(counts) {
      const variance = noise.map((own, i) => own / Math.max(counts[i], 1e-9));
      const whitened = new Posterior(normalEquations(terms, { points, y: variance, variance }), priors).whitened(basis);
      const errors = squaredNorms(whitened);
      const most = largest(errors);
      // A sample at i lowers the variance at p by cov(p, i)²/σᵢ², and that summed over p is a quadratic form in point i.
      const weights = errors.map((error) => (error / most) ** ((DESIGN.power - 1) / 2));
      const weighted = scaleColumns(transposed(whitened), weights);
      const { entries, length } = rowProducts(whitened, rowProducts(weighted, weighted));
      return tabulate(noise.length, (i) => dot(entries, i * length, whitened.entries, i * length, length) / noise[i]);
    },
  };
}

/** Maps a point from the warped variables u, in which the fit has uniform resolution, to the cube. */
export function placeFor({ regression }: WeightedFit, even: readonly number[]): number[] {
  return even.map((u, j) => unwarp(regression.warps[j], u));
}
