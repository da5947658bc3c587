import { type Term, tensorSeriesAt } from "../../math/chebyshev/tensor.ts";
import { clamp, countLevels, mean, sum } from "../../math/statistics/arrays.ts";
import { lacksFit } from "../../math/statistics/tails.ts";
import { distinct, firstTerms, neighboursOf, noiseOf, termsInResiduals, termsUnder } from "./choose-terms.ts";
import { normalEquations, Posterior, type Scattered } from "./posterior.ts";
import { firstPrior, MAX_DEGREE, type Prior, priorVariance } from "./prior.ts";
import { tunePrior } from "./tune-prior.ts";
import { tuneWarps } from "./tune-warps.ts";
import { warped } from "./warps.ts";

/** The cost is cubic in the terms. */
export const MAX_TERMS = 500;
const FIRST_TERMS = 100;
/** The multiplications that the passes may take, at an effort of 1, and how many they may be. */
const WORK = 1.2e9;
const PASSES = { least: 2, most: 10 };
/** Warps are sought with the clearest terms, in so many trials or multiplications. */
const WARP_SEARCH = { terms: 160, trials: 14, work: 2e8 };
const FAINTEST_NOISE = 1e-5 ** 2;
/** Warps and further terms are sought at no more points than this. */
export const SEARCHED_POINTS = 4000;
/** Where there is no noise, the first pass takes this share of the range for it, and none takes less than the other. */
const FIRST_NUGGET = 0.2 ** 2;
const LEAST_NUGGET = 1e-14 ** 2;

/** A fit with more parameters than this for each point cannot be checked by its residuals. */
export const CROWDED = 0.6;

/** A tensor Chebyshev series, fitted to data in standard units. */
export interface Regression {
  /** Of each variable's warp. */
  pinches: number[];
  /** In the warped variables. */
  terms: Term[];
  prior: Prior;
  posterior: Posterior;
  /** The variances that it weighed the observations by. */
  weighedBy: Float64Array;
  residuals: Float64Array;
  /** The effective number of parameters. */
  freedom: number;
  /** A variance added to every observation, for what the terms cannot follow. 0 if noise explains the residuals. */
  nugget: number;
}

export interface RegressionSettings {
  effort: number;
  maxDegree?: number;
}

/** Tunes the prior and chooses the terms by turns, until the prior asks for no more and the residuals show none. */
export function regress(data: Scattered, settings: RegressionSettings, earlier?: Regression): Regression {
  const { y } = data;
  const dimension = data.points.length;
  // At m levels of a variable, every higher term is a sum of the first m, and would only add swings between them.
  const maxDegrees = data.points.map((t) =>
    Math.min(settings.maxDegree ?? MAX_DEGREE, countLevels(t, MAX_DEGREE + 1) - 1),
  );
  const most = Math.floor(
    clamp(MAX_TERMS * Math.sqrt(settings.effort), FIRST_TERMS, Math.min(MAX_TERMS, FIRST_TERMS + y.length)),
  );
  const cross = firstTerms(dimension, FIRST_TERMS, maxDegrees);
  const quadratic = asQuadratic(data, cross);
  if (quadratic) return quadratic;
  const withNugget = (nugget: number): Scattered => ({
    ...data,
    variance: data.variance.map((own) => own + nugget + LEAST_NUGGET),
  });
  const informationUnder = (nugget: number): number => sum(withNugget(nugget).variance.map((variance) => 1 / variance));

  let prior = earlier?.prior ?? firstPrior();
  let nugget = earlier?.nugget ?? (mean(data.variance) < FAINTEST_NOISE ? FIRST_NUGGET : 0);
  let terms = earlier ? termsUnder(prior, dimension, informationUnder(nugget), most, maxDegrees) : cross;
  let pinches = earlier?.pinches ?? data.points.map(() => 0);
  // A cap on the degree is one in t, and a series that is to reach rounding error would be too long there.
  const mayWarp =
    settings.maxDegree === undefined && mean(data.variance) > FAINTEST_NOISE && y.length <= SEARCHED_POINTS;
  for (let pass = 1, work = 0; ; pass++) {
    if (mayWarp && pass === (earlier ? 1 : 2)) {
      const clearest = terms.slice(0, WARP_SEARCH.terms);
      const trials = Math.min(
        WARP_SEARCH.trials,
        WARP_SEARCH.work / (clearest.length ** 2 * (y.length / 2 + 2 * clearest.length)),
      );
      ({ pinches, prior } = tuneWarps(pinches, prior, clearest, withNugget(nugget), trials));
    }
    const points = warped(pinches, data.points);
    const tuned = tunePrior(prior, terms, normalEquations(terms, { ...withNugget(nugget), points }));
    const { posterior } = tuned;
    prior = tuned.prior;
    work += terms.length ** 2 * (y.length / 2 + 2 * terms.length);
    const fitted = tensorSeriesAt(terms, posterior.mean, points);
    const residuals = y.map((value, i) => value - fitted[i]);
    const variances = posterior.variances();
    const freedom = sum(variances.map((variance, k) => 1 - variance / posterior.prior[k]));
    const used = nugget;
    nugget = nuggetFor(residuals, withNugget(0).variance, Math.max(1, y.length - freedom));
    // A fit that all but passes through its points says nothing of how small the noise is.
    if (freedom > CROWDED * y.length) nugget = Math.max(nugget, used);
    const result = {
      pinches,
      terms,
      prior,
      posterior,
      weighedBy: withNugget(used).variance,
      residuals,
      freedom,
      nugget,
    };
    if (pass === PASSES.most || (pass >= PASSES.least && work > settings.effort * WORK)) return result;

    const clear = terms.filter((_, k) => posterior.mean[k] ** 2 > 9 * variances[k]);
    const found = termsInResiduals(
      distinct([...cross, ...neighboursOf(clear, maxDegrees)], terms),
      thinned({ ...withNugget(nugget), points, y: residuals }),
    );
    const information = informationUnder(nugget);
    const next = distinct([...clear, ...found, ...termsUnder(prior, dimension, information, most, maxDegrees)]).slice(
      0,
      most,
    );
    const lacking = distinct(next, terms).map((term) =>
      Math.min(1, priorVariance(prior, term) / noiseOf(term, information)),
    );
    const isSettled = found.length === 0 && sum(Float64Array.from(lacking)) < 0.5 + 0.03 * freedom;
    if (
      isSettled &&
      (earlier || pass > 1) &&
      Math.abs(nugget - used) <= (nugget + mean(data.variance) + LEAST_NUGGET) / 3
    )
      return result;
    terms = next;
  }
}

/**
 * The quadratic, if the points are too few for more and it leaves only what their noise explains. This is the model that
 * the standard designs of experiments are made for. Where the noise is not known yet, it is taken to be what is left.
 */
function asQuadratic(data: Scattered, cross: readonly Term[]): Regression | undefined {
  const { points, y } = data;
  const terms = cross.filter((term) => term.reduce((total, degree) => total + degree) <= 2);
  const dof = y.length - terms.length;
  if (dof < 3 || dof > terms.length) return undefined;
  const variance = data.variance.map((own) => own + LEAST_NUGGET);
  const posterior = new Posterior(
    normalEquations(terms, { ...data, variance }),
    new Float64Array(terms.length).fill(1),
  );
  const residuals = tensorSeriesAt(terms, posterior.mean, points).map((fitted, i) => y[i] - fitted);
  const nugget = nuggetFor(residuals, variance, dof);
  if (nugget > (mean(variance) < FAINTEST_NOISE ? FIRST_NUGGET / 10 : 0)) return undefined;
  const prior = firstPrior();
  return {
    pinches: points.map(() => 0),
    terms,
    prior,
    posterior,
    weighedBy: variance,
    residuals,
    freedom: terms.length,
    nugget,
  };
}

/** Evenly chosen points, at most `SEARCHED_POINTS` of them. */
export function thinned({ points, y, variance }: Scattered): Scattered {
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
