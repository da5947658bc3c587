import { distinct, neighboursOf, type Points, type Term, tensorSeriesAt } from "../../math/chebyshev/tensor.ts";
import { clamp, countLevels, mean, sum } from "../../math/statistics/arrays.ts";
import { lacksFit } from "../../math/statistics/tails.ts";
import type { ChoiceCounts } from "../../space/choices.ts";
import type { ModelSettings } from "../model.ts";
import { type Units, unitsOf } from "../units.ts";
import { coefficientNoise, firstTerms, termsInResiduals, termsUnder } from "./choose-terms.ts";
import { normalEquations, Posterior, type Scattered } from "./posterior.ts";
import { firstPrior, MAX_DEGREE, type Prior, priorVariance } from "./prior.ts";
import { tunePrior } from "./tune-prior.ts";
import { tuneWarps } from "./tune-warps.ts";
import { MOST_PARAMETERS_PER_POINT, NUGGET, PASSES, SEARCHED_POINTS, TERMS, WARP_SEARCH, Z_SQUARED } from "./tuning.ts";
import { type Warp, warped } from "./warps.ts";

/** A tensor Chebyshev series, fitted to data in standard units. */
export interface Regression {
  warps: Warp[];
  /** In the warped variables. */
  terms: Term[];
  prior: Prior;
  posterior: Posterior;
  /** The variances whose inverses were the weights: the noise plus the nugget at that time. */
  workingVariance: Float64Array;
  residuals: Float64Array;
  /** The effective number of parameters. */
  parameters: number;
  /** A variance added to every observation, for what the terms cannot follow. 0 if noise explains the residuals. */
  nugget: number;
}

export type RegressionSettings = Pick<ModelSettings, "effort" | "maxDegree"> & { choices?: ChoiceCounts };

/** Tunes the prior and chooses the terms by turns, until the prior asks for no more and the residuals show none. */
function regress(data: Scattered, settings: RegressionSettings, earlier?: Regression): Regression {
  const { y } = data;
  const { choices = [] } = settings;
  // At m levels of a variable, every higher term is a sum of the first m, and would only add swings between them.
  const maxDegrees = data.points.map((t, j) =>
    choices[j] ? choices[j] - 1 : Math.min(settings.maxDegree ?? MAX_DEGREE, countLevels(t, MAX_DEGREE + 1) - 1),
  );
  const most = Math.floor(
    clamp(TERMS.most * Math.sqrt(settings.effort), TERMS.first, Math.min(TERMS.most, TERMS.first + y.length)),
  );
  const costOf = ({ length }: Term[]): number => length ** 2 * (y.length / 2 + 2 * length);
  const cross = firstTerms(TERMS.first, maxDegrees, choices);
  const quadratic = choices.some(Boolean) ? undefined : asQuadratic(data, cross);
  if (quadratic) return quadratic;
  const withNugget = (nugget: number): Scattered => ({
    ...data,
    variance: data.variance.map((own) => own + nugget + NUGGET.least),
  });
  const informationUnder = (nugget: number): number => sum(withNugget(nugget).variance.map((variance) => 1 / variance));

  let prior = earlier?.prior ?? firstPrior(choices);
  let nugget = earlier?.nugget ?? (mean(data.variance) < NUGGET.noiseless ? NUGGET.first : 0);
  let terms = earlier ? termsUnder(prior, informationUnder(nugget), most, maxDegrees) : cross;
  let warps = earlier?.warps ?? data.points.map((_, j): Warp => (choices[j] ? { choices: choices[j] } : 0));
  // Undoing a warp raises the degree in t, which would break `maxDegree` or make an exact result too long.
  const mayWarp =
    settings.maxDegree === undefined && mean(data.variance) > NUGGET.noiseless && y.length <= SEARCHED_POINTS;
  for (let pass = 1, work = 0; ; pass++) {
    if (mayWarp && pass === (earlier ? 1 : 2)) {
      const leading = terms.slice(0, WARP_SEARCH.terms);
      const trials = Math.min(WARP_SEARCH.trials, WARP_SEARCH.work / costOf(leading));
      ({ warps, prior } = tuneWarps(warps, prior, leading, withNugget(nugget), trials));
    }
    const points = warped(warps, data.points);
    const tuned = tunePrior(prior, terms, normalEquations(terms, { ...withNugget(nugget), points }));
    const { posterior } = tuned;
    prior = tuned.prior;
    work += costOf(terms);
    const fitted = tensorSeriesAt(terms, posterior.mean, points);
    const residuals = y.map((value, i) => value - fitted[i]);
    const parameters = sum(posterior.variances().map((own, k) => 1 - own / posterior.prior[k]));
    const used = nugget;
    nugget = nuggetFor(residuals, withNugget(0).variance, Math.max(1, y.length - parameters));
    // A fit that all but passes through its points says nothing of how small the noise is.
    if (parameters > MOST_PARAMETERS_PER_POINT * y.length) nugget = Math.max(nugget, used);
    const workingVariance = withNugget(used).variance;
    const result = { warps, terms, prior, posterior, workingVariance, residuals, parameters, nugget };
    if (pass === PASSES.most || (pass >= PASSES.least && work > settings.effort * PASSES.work)) return result;

    const significant = posterior.significant(terms, Z_SQUARED.significant);
    const found = termsInResiduals(
      distinct([...cross, ...neighboursOf(significant, maxDegrees)], terms),
      thinned({ ...withNugget(nugget), points, y: residuals }),
    );
    const information = informationUnder(nugget);
    const expected = termsUnder(prior, information, most, maxDegrees);
    const next = distinct([...significant, ...found, ...expected]).slice(0, most);
    const lacking = distinct(next, terms).map((term) =>
      Math.min(1, priorVariance(prior, term) / coefficientNoise(term, information)),
    );
    const isSettled =
      found.length === 0 && sum(Float64Array.from(lacking)) < PASSES.lacking + PASSES.lackingPerParameter * parameters;
    const isNuggetSettled = Math.abs(nugget - used) <= (nugget + mean(data.variance) + NUGGET.least) / 3;
    if (isSettled && isNuggetSettled && (earlier || pass > 1)) return result;
    terms = next;
  }
}

/**
 * A quadratic response surface, which classical designs are made for, if the points are too few for more terms and it
 * passes a χ² test. Where the noise is unknown, it is estimated from the residuals.
 */
function asQuadratic(data: Scattered, cross: readonly Term[]): Regression | undefined {
  const { points, y } = data;
  const terms = cross.filter((term) => term.reduce((total, degree) => total + degree) <= 2);
  const dof = y.length - terms.length;
  if (dof < 3 || dof > terms.length) return undefined;
  const workingVariance = data.variance.map((own) => own + NUGGET.least);
  const equations = normalEquations(terms, { ...data, variance: workingVariance });
  const posterior = new Posterior(equations, new Float64Array(terms.length).fill(1));
  const residuals = tensorSeriesAt(terms, posterior.mean, points).map((fitted, i) => y[i] - fitted);
  const nugget = nuggetFor(residuals, workingVariance, dof);
  if (nugget > (mean(workingVariance) < NUGGET.noiseless ? NUGGET.first / 10 : 0)) return undefined;
  const warps = points.map(() => 0);
  return { warps, terms, prior: firstPrior(), posterior, workingVariance, residuals, parameters: terms.length, nugget };
}

/** Evenly chosen points, at most `SEARCHED_POINTS` of them. */
function thinned({ points, y, variance }: Scattered): Scattered {
  const stride = Math.ceil(y.length / SEARCHED_POINTS);
  const some = (values: Float64Array): Float64Array => values.filter((_, i) => i % stride === 0);
  return { points: points.map(some), y: some(y), variance: some(variance) };
}

/** The variance that, added to each, brings the residuals' χ² down to its degrees of freedom. */
function nuggetFor(residuals: Float64Array, variance: Float64Array, dof: number): number {
  const chiSquare = (nugget: number): number =>
    sum(residuals.map((value, i) => (value * value) / (variance[i] + nugget)));
  if (!lacksFit(chiSquare(0), dof)) return 0;
  let nugget = sum(residuals.map((value) => value * value)) / dof;
  while (chiSquare(nugget / 1.5) < dof) nugget /= 1.5;
  return nugget;
}

/** A regression, with the data that it saw in standard units. */
export interface ScaledRegression extends Regression {
  data: Scattered;
  units: Units;
}

/**
 * Fits in standard units. `skew` inflates the variances only while terms and prior are chosen, so a rare event adds no
 * terms.
 */
export function fitRegression(
  { points, y, variance }: Scattered,
  settings: RegressionSettings,
  earlier?: ScaledRegression,
  skew?: Float64Array,
): ScaledRegression {
  const units = unitsOf({ y, variance: Float64Array.of(mean(variance)) });
  const { centre, spread, rounding } = units;
  const data = {
    points,
    y: y.map((value) => (value - centre) / spread),
    variance: variance.map((value) => value / spread / spread + rounding * rounding),
  };
  const start = earlier ?? (y.length > SEARCHED_POINTS ? regress(thinned(data), settings) : undefined);
  if (!skew) return { ...regress(data, settings, start), data, units };

  const chosen = regress({ ...data, variance: data.variance.map((value, i) => value * skew[i]) }, settings, start);
  const [u, workingVariance] = [warped(chosen.warps, points), data.variance.map((value) => value + chosen.nugget)];
  const equations = normalEquations(chosen.terms, { points: u, y: data.y, variance: workingVariance });
  const posterior = new Posterior(equations, chosen.posterior.prior);
  const residuals = tensorSeriesAt(chosen.terms, posterior.mean, u).map((fitted, i) => data.y[i] - fitted);
  return { ...chosen, posterior, workingVariance, residuals, data, units };
}

/** In the user's units. */
export function fittedAt({ warps, terms, posterior, units }: ScaledRegression, points: Points): Float64Array {
  return tensorSeriesAt(terms, posterior.mean, warped(warps, points)).map(
    (value) => units.centre + units.spread * value,
  );
}
