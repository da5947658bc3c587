import { basisAt, combine, type Points, spreadPoint, tensorSeriesAt } from "../../math/chebyshev/tensor.ts";
import { largest, sum, tabulate } from "../../math/statistics/arrays.ts";
import { chanceAbove, studentLevel } from "../../math/statistics/tails.ts";
import { normalEquations, Posterior, type Scattered, squaredNorms } from "./posterior.ts";
import { looseVariance } from "./prior.ts";
import type { Regression } from "./regress.ts";
import { type TensorSeries, toPlainSeries } from "./to-plain-series.ts";
import { unwarp, warped } from "./warps.ts";

/** The error is looked at in so many places, corners and faces among them. */
const PROBES = 1200;
/** Coefficients are dropped while their squares add up to less than this share of the fit's own variance. */
const NEGLIGIBLE = 0.01;
/** Between the nodes, an error that the terms cannot follow is some times the largest residual. Empirical. */
const BETWEEN_NODES = 3;
/** The chance that pure noise shows a misfit. */
const FALSE_ALARM = 1e-3;

/** The terms that matter, and what the data say of their error, in standard units. */
export interface Bounded {
  series: TensorSeries;
  /** A bound on the part of the error whose law is known. */
  smoothBound(chance: number): number;
  /** What residuals beyond the noise add to it, and the node that has the largest. */
  misfit: { error: number; node: number };
  /** The probe at which f is least certain. */
  leastCertain: number[];
}

/**
 * As in one variable, a posterior band would be too narrow wherever the prior is wrong. So the fit is compared with a
 * reference under a far looser prior, and the bound is the level that their difference, give or take the reference's own
 * deviation, passes at none of the probes.
 */
export function boundSurface(regression: Regression, data: Scattered, dof: number): Bounded {
  const { pinches, terms, prior, posterior, nugget, residuals } = regression;
  const learnt = sum(posterior.variances().map((own, k) => own * (1 - own / posterior.prior[k])));
  const series = toPlainSeries({ terms, coefficients: posterior.mean }, pinches, NEGLIGIBLE * learnt);
  const variance = data.variance.map((own) => own + nugget + 1e-28);
  const reference = new Posterior(
    normalEquations(terms, { ...data, points: warped(pinches, data.points), variance }),
    Float64Array.from(terms, (term) => looseVariance(prior, term)),
  );
  const evenProbes = probesIn(data.points.length);
  const probes = evenProbes.map((u, j) => u.map((at) => unwarp(pinches[j], at)));
  const basis = basisAt(terms, evenProbes);
  const fitted = tensorSeriesAt(series.terms, series.coefficients, probes);
  const offset = combine(basis, reference.mean).map((value, k) => Math.abs(value - fitted[k]));
  const deviation = squaredNorms(reference.whitened(basis)).map(Math.sqrt);

  const level = studentLevel(FALSE_ALARM / residuals.length, dof);
  const beyondNoise = residuals.map(
    (value, i) => Math.abs(value) - (nugget > 0 ? 2 : level) * Math.sqrt(data.variance[i]),
  );
  const worst = deviation.indexOf(largest(deviation));
  return {
    series,
    smoothBound: (chance) => levelPassed(offset, deviation, dof, chance),
    misfit: {
      error: BETWEEN_NODES * Math.max(0, largest(beyondNoise)),
      node: beyondNoise.indexOf(largest(beyondNoise)),
    },
    leastCertain: probes.map((t) => t[worst]),
  };
}

export function probesIn(dimension: number): Points {
  const shifts = Array.from({ length: dimension }, () => 0.5);
  const points = Array.from({ length: PROBES }, (_, k) => spreadPoint(k, shifts));
  return shifts.map((_, j) => tabulate(PROBES, (k) => points[k][j]));
}

/** By a union bound. Neighbouring probes err together, which leaves room for the places between them. */
function levelPassed(offset: Float64Array, deviation: Float64Array, dof: number, chance: number): number {
  const beyond = (u: number): number => (u <= 0 ? 1 : chanceAbove(u, dof));
  const passes = (level: number): number =>
    sum(offset.map((known, k) => beyond((level - known) / deviation[k]) + beyond((level + known) / deviation[k])));
  const multiple = studentLevel(chance / offset.length, dof);
  let [low, high] = [0, largest(offset.map((known, k) => known + multiple * deviation[k]))];
  for (let halvings = 0; halvings < 10; halvings++) {
    const level = (low + high) / 2;
    if (passes(level) > chance) low = level;
    else high = level;
  }
  return high;
}
