import { basisAt, combine, type Points, type Term, tensorSeriesAt } from "../../math/chebyshev/tensor.ts";
import { countLevels, largest, sum, tabulate } from "../../math/statistics/arrays.ts";
import { chanceAbove, studentLevel } from "../../math/statistics/tails.ts";
import { spreadPoint } from "../../space/spread.ts";
import type { TensorSeries } from "../model.ts";
import { distinct, neighboursOf } from "./choose-terms.ts";
import { normalEquations, Posterior, type Scattered, squaredNorms } from "./posterior.ts";
import { looseVariance, MAX_DEGREE } from "./prior.ts";
import type { Regression } from "./regress.ts";
import { toPlainSeries } from "./to-plain-series.ts";
import { unwarp, warped } from "./warps.ts";

/** The error is looked at in so many places, corners and faces among them. */
const PROBES = 1200;
/** Coefficients are dropped while their squares add up to less than this share of the fit's own variance. */
const NEGLIGIBLE = 0.01;

/** The terms that matter, and what the data say of their error, in standard units. */
export interface Bounded {
  series: TensorSeries;
  /** A bound on the part of the error whose law is known. */
  smoothBound(chance: number): number;
  /** The probe at which f is least certain. */
  leastCertain: number[];
}

/**
 * As in one variable, a posterior band would be too narrow wherever the prior is wrong. So the fit is compared with a
 * reference under a far looser prior, and the bound is the level that their difference, give or take the reference's own
 * deviation, passes at none of the probes.
 */
export function boundSurface(regression: Regression, data: Scattered, dof: number, levels: readonly number[]): Bounded {
  const { pinches, terms, prior, posterior, nugget } = regression;
  const learnt = sum(posterior.variances().map((own, k) => own * (1 - own / posterior.prior[k])));
  const series = toPlainSeries({ terms, coefficients: posterior.mean }, pinches, NEGLIGIBLE * learnt);
  const variance = data.variance.map((own) => own + nugget + 1e-28);
  const richer = [...terms, ...termsBetweenLevels(terms, data.points, levels)];
  const reference = new Posterior(
    normalEquations(richer, { ...data, points: warped(pinches, data.points), variance }),
    Float64Array.from(richer, (term) => looseVariance(prior, term)),
  );
  const evenProbes = probesIn(data.points.length);
  const probes = evenProbes.map((u, j) => u.map((at) => unwarp(pinches[j], at)));
  const basis = basisAt(richer, evenProbes);
  const fitted = tensorSeriesAt(series.terms, series.coefficients, probes);
  const offset = combine(basis, reference.mean).map((value, k) => Math.abs(value - fitted[k]));
  const deviation = squaredNorms(reference.whitened(basis)).map(Math.sqrt);

  const worst = deviation.indexOf(largest(deviation));
  return {
    series,
    smoothBound: (chance) => levelPassed(offset, deviation, dof, chance),
    leastCertain: probes.map((t) => t[worst]),
  };
}

/** The next terms of a variable that was sampled at fewer levels than it has. No sample tells of them, so they count in full. */
function termsBetweenLevels(terms: readonly Term[], points: Points, levels: readonly number[]): Term[] {
  const sampled = points.map((t) => countLevels(t, MAX_DEGREE));
  const allowed = sampled.map((count, j) => Math.min(MAX_DEGREE, levels[j] - 1, count + 1));
  const unseen = neighboursOf(terms, allowed).filter((term) => term.some((degree, j) => degree >= sampled[j]));
  return distinct(unseen, terms).slice(0, terms.length + points.length);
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
