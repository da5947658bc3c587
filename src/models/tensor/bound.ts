import {
  basisAt,
  combine,
  distinct,
  neighboursOf,
  type Points,
  type Term,
  tensorSeriesAt,
} from "../../math/chebyshev/tensor.ts";
import { squaredNorms } from "../../math/linear/vectors.ts";
import { countLevels, largest, sum } from "../../math/statistics/arrays.ts";
import type { Space } from "../../space/space.ts";
import { levelsOf } from "../../space/variable.ts";
import type { TensorSeries } from "../model.ts";
import { insideRegion, levelPassed, probesIn } from "../probes.ts";
import { normalEquations, Posterior, type Scattered } from "./posterior.ts";
import { looseVariance, MAX_DEGREE } from "./prior.ts";
import type { Regression } from "./regress.ts";
import { NEGLIGIBLE, NUGGET } from "./tuning.ts";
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
export function boundRegression(regression: Regression, data: Scattered, dof: number, space: Space): Bounded {
  const levels = space.variables.map(levelsOf);
  const { warps, terms, prior, posterior, nugget } = regression;
  const learnt = sum(posterior.variances().map((own, k) => own * (1 - own / posterior.prior[k])));
  const series = toPlainSeries({ terms, coefficients: posterior.mean }, warps, NEGLIGIBLE * learnt);
  const variance = data.variance.map((own) => own + nugget + NUGGET.least);
  const richer = [...terms, ...termsBetweenLevels(terms, data.points, levels)];
  const looser = Float64Array.from(richer, (term) => looseVariance(prior, term));
  const equations = normalEquations(richer, { ...data, points: warped(warps, data.points), variance });
  const reference = new Posterior(equations, looser);
  const evenProbes = probesIn(data.points.length);
  const probes = insideRegion(
    evenProbes.map((u, j) => u.map((at) => unwarp(warps[j], at))),
    space,
  );
  const isMoved = space.where || space.variables.some(({ choices }) => choices);
  const basis = basisAt(richer, isMoved ? warped(warps, probes) : evenProbes);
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
