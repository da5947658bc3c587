import { polynomialsAt, seriesAt } from "../../../math/chebyshev/series.ts";
import { dot, factorise, LEAST_RIDGE, solveLower, solveUpper, type Triangle } from "../../../math/linear/cholesky.ts";
import { sum } from "../../../math/statistics/arrays.ts";
import { FeatureEquations } from "./feature-equations.ts";
import { FEATURE_TERMS, featureBasis, featureVariance } from "./features.ts";
import { ChebyshevSums } from "./normal-equations.ts";
import type { Observations } from "./observations.ts";
import { MAX_TERMS, type Prior, priorVariance, termCount } from "./prior.ts";
import { applyWarp } from "./warp.ts";

export const MAX_FEATURES = 4;
const MAX_SIZE = MAX_TERMS + MAX_FEATURES * FEATURE_TERMS;

/** A function on [-1, 1], evaluated at many points at once. */
export type RealFunction = (t: Float64Array) => Float64Array;

/** Fits priors to one set of observations. A search calls it thousands of times, so it keeps its buffers. */
export class Evidence {
  readonly data: Observations;
  /** Σ 1/variance. */
  readonly information: number;
  /** Multiplications so far, roughly. Searches are limited by this and not by a clock, so that they repeat exactly. */
  work = 0;

  private readonly u: Float64Array;
  private readonly weights: Float64Array;
  private readonly featureEquations: FeatureEquations;
  private readonly sums: ChebyshevSums;
  private readonly factor: Triangle = { entries: new Float64Array(MAX_SIZE ** 2), size: 0 };
  private readonly ridge = new Float64Array(MAX_SIZE);
  private readonly components = new Float64Array(MAX_SIZE);
  private nugget = Number.NaN;
  private totalWeight = 0;
  /** -2·log likelihood of f = 0. */
  private nullDeviance = 0;

  constructor(data: Observations) {
    const row = (): Float64Array => new Float64Array(data.t.length);
    this.data = data;
    this.information = sum(data.variance.map((variance) => 1 / variance));
    [this.u, this.weights] = [row(), row()];
    this.featureEquations = new FeatureEquations(data, this.u, this.weights, MAX_FEATURES);
    this.sums = new ChebyshevSums(data.t.length, MAX_TERMS);
  }

  /** The log of the data's probability under the prior, with the coefficients integrated out. */
  of(prior: Prior): number {
    const { factor, ridge, components } = this;
    this.weigh(prior.nugget);
    const terms = termCount(prior.spectrum, this.totalWeight);
    const size = terms + FEATURE_TERMS * prior.features.length;
    factor.size = size;
    applyWarp(prior.warp, this.data.t, this.u);
    this.sums.accumulate(this.u, this.weights, this.data.y, terms);
    this.sums.fillGram(factor, terms);
    for (let k = 0; k < terms; k++) {
      components[k] = this.sums.ofValues[k];
      ridge[k] = 1 / priorVariance(prior.spectrum, k);
    }
    this.featureEquations.append(prior.features, terms, factor, components);
    for (let k = 0; terms + k < size; k++)
      ridge[terms + k] = 1 / featureVariance(prior.features[Math.floor(k / FEATURE_TERMS)], k % FEATURE_TERMS);
    for (let k = 0; k < size; k++)
      ridge[k] = Math.min(ridge[k], 1e6 * this.totalWeight) + LEAST_RIDGE * this.totalWeight;
    factorise(factor, ridge);
    solveLower(factor, components.subarray(0, size));

    let deviance = this.nullDeviance;
    for (let k = 0; k < size; k++)
      deviance += Math.log(factor.entries[k * size + k] ** 2 / ridge[k]) - components[k] ** 2;
    this.work +=
      size ** 3 / 6 +
      this.u.length * (2 * size + 30 * (1 + prior.warp.foci.length) + 3 * terms * prior.features.length) +
      4000;
    return Number.isFinite(deviance) ? -deviance / 2 : -Number.MAX_VALUE;
  }

  /** The mean of f, given the prior and the data. */
  posteriorMean(prior: Prior): RealFunction {
    this.of(prior);
    const coefficients = solveUpper(this.factor, this.components.slice(0, this.factor.size));
    const terms = coefficients.length - FEATURE_TERMS * prior.features.length;
    return (t) => {
      const values = seriesAt(coefficients.subarray(0, terms), applyWarp(prior.warp, t));
      for (const [k, row] of prior.features.flatMap((feature) => featureBasis(feature, t)).entries()) {
        for (let i = 0; i < t.length; i++) values[i] += coefficients[terms + k] * row[i];
      }
      return values;
    };
  }

  /** The variance of f at the points t, given the prior and the data. */
  posteriorVariance(prior: Prior, t = this.data.t): Float64Array {
    return Float64Array.from(this.whitenedBasis(prior, t), (row) => dot(row, 0, row, 0, row.length));
  }

  /** For each point, the prior's functions there, combined so that their coefficients are white a posteriori. */
  whitenedBasis(prior: Prior, t = this.data.t): Float64Array[] {
    this.of(prior);
    const { size } = this.factor;
    const featureRows = prior.features.flatMap((feature) => featureBasis(feature, t));
    const terms = size - featureRows.length;
    const entries = new Float64Array(t.length * size);
    this.work += (t.length * size ** 2) / 2;
    return Array.from(applyWarp(prior.warp, t), (u, i) => {
      const row = entries.subarray(i * size, (i + 1) * size);
      polynomialsAt(u, row.subarray(0, terms));
      for (let k = terms; k < size; k++) row[k] = featureRows[k - terms][i];
      return solveLower(this.factor, row);
    });
  }

  private weigh(nugget: number): void {
    if (nugget === this.nugget) return;
    const { y, variance } = this.data;
    [this.nugget, this.totalWeight, this.nullDeviance] = [nugget, 0, 0];
    for (let i = 0; i < y.length; i++) {
      this.weights[i] = 1 / (variance[i] + nugget);
      this.totalWeight += this.weights[i];
      this.nullDeviance += y[i] * y[i] * this.weights[i] - Math.log(this.weights[i]);
    }
  }
}
