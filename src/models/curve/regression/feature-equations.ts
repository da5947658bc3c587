import { dot, type Triangle } from "../../../math/linear/cholesky.ts";
import { emptyBasis, FEATURE_TERMS, type Feature, featureBasis } from "./features.ts";
import type { Observations } from "./observations.ts";

/** The features' rows of the normal equations, below those that `ChebyshevSums` gives. It too keeps its buffers. */
export class FeatureEquations {
  /** Each feature's functions at the observations, as of the last `append`. */
  private readonly bases: Float64Array[][];
  private readonly data: Observations;
  private readonly u: Float64Array;
  private readonly weights: Float64Array;
  private readonly weighted: Float64Array;

  /** `u`, the warped points, and `weights` are the caller's buffers, which it fills before each `append`. */
  constructor(data: Observations, u: Float64Array, weights: Float64Array, maxFeatures: number) {
    [this.data, this.u, this.weights] = [data, u, weights];
    this.weighted = new Float64Array(u.length);
    this.bases = Array.from({ length: maxFeatures }, () => emptyBasis(u.length));
  }

  /** Writes a row of `gram` and an entry of `right` for each function of a feature, after those of the `terms` Tₖ. */
  append(features: readonly Feature[], terms: number, gram: Triangle, right: Float64Array): void {
    const { weighted, weights, data } = this;
    const { entries, size } = gram;
    const points = weights.length;
    const rows: Float64Array[] = [];
    for (const [index, feature] of features.entries()) {
      const basis = featureBasis(feature, data.t, this.bases[index]);
      this.addCrossTerms(basis, terms + rows.length, terms, gram);
      for (let order = 0; order < FEATURE_TERMS; order++) {
        const k = terms + rows.length;
        rows.push(basis[order]);
        for (let i = 0; i < points; i++) weighted[i] = weights[i] * basis[order][i];
        for (let j = 0; j < rows.length; j++) entries[k * size + terms + j] = dot(weighted, 0, rows[j], 0, points);
        right[k] = dot(weighted, 0, data.y, 0, points);
      }
    }
  }

  /** The weighted products of a feature's three functions with each Tₖ, which share one recurrence. */
  private addCrossTerms([first, second, third]: Float64Array[], row: number, terms: number, gram: Triangle): void {
    const { u, weights } = this;
    const { entries, size } = gram;
    const start = row * size;
    entries.fill(0, start, start + FEATURE_TERMS * size);
    for (let i = 0; i < u.length; i++) {
      if (first[i] === 0) continue;
      const a = first[i];
      const b = second[i];
      const c = third[i];
      let current = weights[i];
      let previous = current * u[i];
      for (let k = start; k < start + terms; k++) {
        entries[k] += a * current;
        entries[k + size] += b * current;
        entries[k + 2 * size] += c * current;
        const next = 2 * u[i] * current - previous;
        previous = current;
        current = next;
      }
    }
  }
}
