import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { seriesAt } from "../../../math/chebyshev/series.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import { studentLevel } from "../../../math/statistics/tails.ts";
import type { Observations } from "../regression/observations.ts";
import { RidgeRegression } from "../regression/ridge.ts";
import { applyWarp, type Warp, warpedAngles } from "../regression/warp.ts";
import type { Process } from "./crossing.ts";

/** A space of functions that is richer than the fit's own, and so holds the fit's error, bias included. */
export interface ErrorSpace {
  warp: Warp;
  /** For each Chebyshev term in the warped variable, a prior variance too large to shrink what the data can see. */
  prior: Float64Array;
  /** The terms that the space should have. Past those that `prior` affords, their noise is allowed for by scaling. */
  terms: number;
  /** A factor on the deviation, for error outside the space that the data cannot show. */
  deviationFactor: number;
}

/** How many places `worstCaseNoise` looks at; the sum that it takes varies slowly. */
const PROBES = 64;

/** The least-squares estimate of a fit's error f - p from its residuals. It is linear in the noise, so its law is known. */
export class Reference {
  private readonly space: ErrorSpace;
  private readonly regression: RidgeRegression;

  constructor(residuals: Observations, space: ErrorSpace) {
    this.space = space;
    this.regression = new RidgeRegression({ ...residuals, t: applyWarp(space.warp, residuals.t) }, space.prior);
  }

  /** What f - p may be at the rising points t, if the noise is independent. */
  errorAt(t: Float64Array, dof: number): Process {
    const u = applyWarp(this.space.warp, t);
    // Frequencies up to m, all alike, have a root mean square of m/√3.
    const frequency = this.space.terms / Math.sqrt(3);
    const termRatio = this.space.terms / this.space.prior.length;
    return {
      offset: seriesAt(this.regression.coefficients(), u),
      deviation: seriesAt(this.regression.varianceSeries(), u).map(
        (variance) => this.space.deviationFactor * Math.sqrt(termRatio * Math.abs(variance)),
      ),
      phase: warpedAngles(this.space.warp, t).map((angle) => frequency * angle),
      dof,
    };
  }

  /**
   * How far noise of any dependence can move the estimate, but for the given chance. As in the last theorem of
   * Nakatsukasa and Zhang, a union bound holds every node's noise at once and a Lebesgue constant carries it between
   * the nodes; here that constant is computed, since the nodes and their noise may be anything.
   */
  worstCaseNoise(chance: number, dof: number, deviations: Float64Array, nodes: number): number {
    const amplified = chebyshevPoints(PROBES).map((u) =>
      this.regression.sensitivity(u).reduce((total, weight, i) => total + Math.abs(weight) * deviations[i], 0),
    );
    const termRatio = Math.log(this.space.terms) / Math.log(this.space.prior.length);
    return studentLevel(chance / nodes, dof) * largest(amplified) * termRatio;
  }

  /** Points at which every function of the space is sampled at least four times between its roots. */
  grid(): Float64Array {
    const coarse = chebyshevPoints(4 * this.space.prior.length + 1);
    const angles = warpedAngles(this.space.warp, coarse);
    const points = [-1];
    for (let k = 1; k < coarse.length; k++) {
      const parts = Math.max(1, Math.round(((angles[k] - angles[k - 1]) * 4 * this.space.prior.length) / Math.PI));
      for (let part = parts - 1; part >= 0; part--)
        points.push(coarse[k] - (part / parts) * (coarse[k] - coarse[k - 1]));
    }
    return Float64Array.from(points);
  }
}
