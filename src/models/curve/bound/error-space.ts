import { seriesAt } from "../../../math/chebyshev/series.ts";
import { clamp, mean, sum, tabulate } from "../../../math/statistics/arrays.ts";
import { focusOn } from "../regression/features.ts";
import { type Observations, residualsOf, withVarianceAtLeast } from "../regression/observations.ts";
import { cutoffDegree, priorVariance } from "../regression/prior.ts";
import { RidgeRegression } from "../regression/ridge.ts";
import { MAX_INFORMATION, type Smoothing } from "../regression/smooth.ts";
import { withVarianceFloor } from "../regression/variance-floor.ts";
import { applyWarp, NO_WARP, type Warp } from "../regression/warp.ts";
import { BOUND } from "../tuning.ts";
import type { ErrorSpace } from "./reference.ts";

/** The cost is cubic in the terms. */
const MAX_REFERENCE_TERMS = 500;

/** Where the error of a plain Chebyshev series of this degree lies, as far as so many points can tell. */
export function spaceAroundDegree(degree: number, points: number): ErrorSpace {
  const wanted = Math.ceil(BOUND.enrichment * (degree + 1)) + BOUND.spareTerms.series + 1;
  const terms = clamp(wanted, Math.min(BOUND.leastPlainTerms, Math.floor((2 / 3) * points)), points);
  return {
    warp: NO_WARP,
    terms,
    deviationFactor: 1,
    prior: new Float64Array(Math.min(terms, MAX_REFERENCE_TERMS)).fill(1),
  };
}

/** The error space of a smoothing, and the variances to fit it with, under this share of the variance floor. */
export function flooredSpace(
  smoothing: Smoothing,
  data: Observations,
  share: number,
): { space: ErrorSpace; floored: Float64Array } {
  // Between nodes the posterior depends on the prior, which rounding would erase at smaller variances than this.
  const leastVariance = smoothing.prior ? (10 * data.t.length) / MAX_INFORMATION : 0;
  const floored = withVarianceFloor(withVarianceAtLeast(data, leastVariance), share, errorWarp(smoothing, data));
  return { space: spaceAround(smoothing, floored), floored: floored.variance };
}

/** A smoothing's own warp, focused on its features too. */
function errorWarp({ prior, rivalFeatures }: Smoothing, { t, variance }: Observations): Warp {
  if (!prior) return NO_WARP;
  const foci = prior.warp.foci.map((focus) => ({
    ...focus,
    strength: 1 / (1 / focus.strength + 1 / BOUND.strongestFocus),
  }));
  // A feature's focus is weighted by its share of the terms, so it hardly disturbs a long series.
  const seriesTerms = cutoffDegree(prior.spectrum, variance.length / mean(variance));
  const onFeatures = [...prior.features, ...rivalFeatures].map((feature) => ({
    ...focusOn(feature),
    strength: Math.min(1, BOUND.spareTerms[feature.kind] / (3 * seriesTerms)),
  }));
  // Half of the Chebyshev points lie beyond ±0.7. Evenly spaced rows cannot check a polynomial's fine detail there.
  const hasSparseEnds = t.filter((at) => Math.abs(at) > 0.7).length < 0.4 * t.length;
  return {
    foci: [...foci, ...onFeatures],
    evenness: Math.max(prior.warp.evenness, hasSparseEnds ? BOUND.evenRows : 0),
  };
}

/**
 * Where the error of a smoothing lies: in `errorWarp`, with a rougher spectrum. The spectrum matters only where there
 * are no data, and sets how fast the bound opens there.
 */
function spaceAround(smoothing: Smoothing, data: Observations): ErrorSpace {
  const { t, variance } = data;
  const { prior, rivalFeatures, coefficients } = smoothing;
  if (!prior) return spaceAroundDegree(coefficients.length - 1, t.length);
  const { spectrum, warp, nugget } = prior;
  const features = [...prior.features, ...rivalFeatures];
  const information = sum(variance.map((value) => 1 / (value + nugget)));
  const { spareTerms, narrow, broad } = BOUND;
  const spare = features.reduce<number>((all, { kind }) => all + spareTerms[kind], spareTerms.series);
  const ofFoci = warp.foci.map(({ depth, strength }) =>
    depth < narrow ? 1 : Math.max(0, (broad - depth) / (broad - narrow)) / Math.max(1, strength) ** 2,
  );
  const singularity = Math.max(Number(prior.features.some(({ width }) => width < narrow)), ...ofFoci);
  const seen = cutoffDegree(spectrum, information);
  const wanted = Math.ceil(BOUND.enrichment * seen) + spare + spareTerms.focus * warp.foci.length;
  const errorsWarp = errorWarp(smoothing, data);
  const residuals = { ...residualsOf(data, seriesAt(coefficients, t)), t: applyWarp(errorsWarp, t) };
  const least = Math.min(BOUND.leastTerms, Math.floor(t.length / 2));
  const terms = clamp(termsWithSignal(residuals, wanted), least, MAX_REFERENCE_TERMS);
  const noise = (2 * (mean(variance) + nugget)) / t.length;
  return {
    warp: errorsWarp,
    terms,
    deviationFactor: 1 + (BOUND.singularFactor - 1) * singularity,
    prior: tabulate(terms, (k) =>
      Math.max(BOUND.weakPrior * noise, Math.min(1, BOUND.weakPrior * priorVariance(spectrum, k / BOUND.enrichment))),
    ),
  };
}

/** Faint detail that the fit took for noise still shows in the residuals' next terms, as more than their share. */
function termsWithSignal(residuals: Observations, least: number): number {
  const most = Math.min(least + BOUND.lookAhead, residuals.t.length >> 1, MAX_REFERENCE_TERMS);
  if (most <= least) return least;
  const { components } = new RidgeRegression(residuals, new Float64Array(most).fill(1));
  let [terms, excess] = [least, 0];
  for (let k = least; k < most; k++) {
    excess += components[k] ** 2 - BOUND.signal;
    if (excess > 0) [terms, excess] = [k + 1, 0];
  }
  return terms;
}
