import { basisAt, combine, type Points, type Term, tensorSeriesAt } from "../../math/chebyshev/tensor.ts";
import { countLevels, largest, sum, tabulate } from "../../math/statistics/arrays.ts";
import { chanceAbove, studentLevel } from "../../math/statistics/tails.ts";
import { spreadPoint } from "../../space/spread.ts";
import type { TensorSeries } from "../model.ts";
import { distinct, neighboursOf } from "./choose-terms.ts";
import { normalEquations, Posterior, type Scattered, squaredNorms } from "./posterior.ts";
import { looseVariance, MAX_DEGREE } from "./prior.ts";
import type { Regression } from "./regress.ts";
import { NEGLIGIBLE, NUGGET, PROBES } from "./tuning.ts";
import { toPlainSeries, unwarp, warped } from "./warps.ts";

/** The series in t without its negligible terms, and its error, in standard units. */
export interface Bounded {
  series: TensorSeries;
  /** A bound on the part of the error whose law is known. */
  smoothBound(chance: number): number;
  /** The probe at which f is least certain. */
  leastCertain: number[];
}

/**
 * A posterior band is too narrow wherever the prior is wrong. So f − p is taken as d + sZ, where d is a reference fit
 * under a far looser prior less p, s is its standard error and Z is Student. The bound is a quantile of max |d + sZ|.
 */
export function boundRegression(
  regression: Regression,
  data: Scattered,
  dof: number,
  levels: readonly number[],
): Bounded {
  const { warps, terms, prior, posterior, nugget } = regression;
  const learnt = sum(posterior.variances().map((own, k) => own * (1 - own / posterior.prior[k])));
  const series = toPlainSeries({ terms, coefficients: posterior.mean }, warps, NEGLIGIBLE * learnt);
  const variance = data.variance.map((own) => own + nugget + NUGGET.least);
  const richer = [...terms, ...termsBetweenLevels(terms, data.points, levels)];
  const looser = Float64Array.from(richer, (term) => looseVariance(prior, term));
  const equations = normalEquations(richer, { ...data, points: warped(warps, data.points), variance });
  const reference = new Posterior(equations, looser);
  const evenProbes = probesIn(data.points.length);
  const probes = evenProbes.map((u, j) => u.map((at) => unwarp(warps[j], at)));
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

/**
 * Terms of a degree that the sampled levels of a variable cannot identify. Their whole prior variance counts as error.
 */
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

/**
 * The b with Σ P(|d + sZ| > b) = `chance` over the probes. Their correlation makes this union bound cover the gaps too.
 */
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
