import { seriesAt } from "../../../math/chebyshev/series.ts";
import { clamp, mean, sum, tabulate } from "../../../math/statistics/arrays.ts";
import { focusOn } from "../regression/features.ts";
import { priorVariance, reach } from "../regression/model.ts";
import { type Observations, residualsOf, withVarianceAtLeast } from "../regression/observations.ts";
import { RidgeRegression } from "../regression/ridge.ts";
import { MAX_INFORMATION, type Smoothing } from "../regression/smooth.ts";
import { withVarianceFloor } from "../regression/variance-floor.ts";
import { applyWarp, NO_WARP, type Warp } from "../regression/warp.ts";
import type { ErrorSpace } from "./reference.ts";

/** The error space has this many times the fit's terms, and some to spare for each of its parts. All are empirical. */
const RICHER = 1.25;
const SPARE_TERMS = { series: 3, focus: 1, bump: 14, pole: 7, kink: 6, end: 6 };
/** However plain f looks, faint detail is allowed for up to this degree. A plain series has no parts to find it with. */
const LEAST_TERMS = 8;
const LEAST_PLAIN_TERMS = 20;
/** The very tip of a kink, a singular end, or a peak or focus this narrow is a matter of the model, not of the data. */
const NARROW = 0.08;
const SINGULAR_FACTOR = 1.5;
/** A weak focus may stand in for a mild singularity that the data barely see, so there the factor fades out only at this depth. */
const BROAD = 0.22;
/** A focus is weakened to this at most, so that spare terms go where nothing has been found yet. */
const STRONGEST_FOCUS = 0.8;
/** So many further terms are looked at, and taken in as far as their mean square is this many times the noise. */
const LOOK_AHEAD = 24;
const SIGNAL = 3;
/** The least evenness of the error space where the ends have few points. */
const EVEN_ROWS = 0.8;
/** The cost is cubic in the terms. */
const MAX_TERMS = 500;
/** A prior this many times a coefficient's noise shrinks it by less than a tenth. */
const LOOSE = 10;

/** Where the error of a plain Chebyshev series of this degree lies, as far as so many points can tell. */
export function spaceAroundDegree(degree: number, points: number): ErrorSpace {
  const wanted = Math.ceil(RICHER * (degree + 1)) + SPARE_TERMS.series + 1;
  const terms = clamp(wanted, Math.min(LEAST_PLAIN_TERMS, Math.floor((2 / 3) * points)), points);
  return {
    warp: NO_WARP,
    terms,
    deviationFactor: 1,
    prior: new Float64Array(Math.min(terms, MAX_TERMS)).fill(1),
  };
}

/** The error space of a smoothing, and the variances to fit it with, under this share of the variance floor. */
export function flooredSpace(
  smoothing: Smoothing,
  data: Observations,
  share: number,
): { space: ErrorSpace; floored: Float64Array } {
  // Between the nodes a model rests on its prior, which more information than this would lose in rounding.
  const leastVariance = smoothing.model ? (10 * data.t.length) / MAX_INFORMATION : 0;
  const floored = withVarianceFloor(withVarianceAtLeast(data, leastVariance), share, errorWarp(smoothing, data));
  return { space: spaceAround(smoothing, floored), floored: floored.variance };
}

/** A smoothing's own warp, focused on its features too. */
function errorWarp({ model, rivalFeatures }: Smoothing, { t, variance }: Observations): Warp {
  if (!model) return NO_WARP;
  const foci = model.warp.foci.map((focus) => ({ ...focus, strength: 1 / (1 / focus.strength + 1 / STRONGEST_FOCUS) }));
  // A feature draws about as much resolution as it brings terms, so it hardly disturbs a long series.
  const seriesTerms = reach(model.spectrum, variance.length / mean(variance));
  const onFeatures = [...model.features, ...rivalFeatures].map((feature) => ({
    ...focusOn(feature),
    strength: Math.min(1, SPARE_TERMS[feature.kind] / (3 * seriesTerms)),
  }));
  // Half of the Chebyshev points lie beyond ±0.7. Evenly spaced rows cannot check a polynomial's fine detail there.
  const hasSparseEnds = t.filter((at) => Math.abs(at) > 0.7).length < 0.4 * t.length;
  return { foci: [...foci, ...onFeatures], evenness: Math.max(model.warp.evenness, hasSparseEnds ? EVEN_ROWS : 0) };
}

/**
 * Where the error of a smoothing lies: in `errorWarp`, with a rougher spectrum. The spectrum matters only where there
 * are no data, and sets how fast the bound opens there.
 */
function spaceAround(smoothing: Smoothing, data: Observations): ErrorSpace {
  const { t, variance } = data;
  const { model, rivalFeatures, coefficients } = smoothing;
  if (!model) return spaceAroundDegree(coefficients.length - 1, t.length);
  const { spectrum, warp, nugget } = model;
  const features = [...model.features, ...rivalFeatures];
  const information = sum(variance.map((value) => 1 / (value + nugget)));
  const spare = features.reduce(
    (terms, { kind }) => terms + SPARE_TERMS[kind],
    SPARE_TERMS.series + SPARE_TERMS.focus * warp.foci.length,
  );
  const singularity = Math.max(
    Number(model.features.some(({ width }) => width < NARROW)),
    ...warp.foci.map(({ depth, strength }) =>
      depth < NARROW ? 1 : Math.max(0, (BROAD - depth) / (BROAD - NARROW)) / Math.max(1, strength) ** 2,
    ),
  );
  const seen = reach(spectrum, information);
  const wanted = Math.ceil(RICHER * seen) + spare;
  const errorsWarp = errorWarp(smoothing, data);
  const residuals = { ...residualsOf(data, seriesAt(coefficients, t)), t: applyWarp(errorsWarp, t) };
  const terms = clamp(termsWithSignal(residuals, wanted), Math.min(LEAST_TERMS, Math.floor(t.length / 2)), MAX_TERMS);
  const noise = (2 * (mean(variance) + nugget)) / t.length;
  return {
    warp: errorsWarp,
    terms,
    deviationFactor: 1 + (SINGULAR_FACTOR - 1) * singularity,
    prior: tabulate(terms, (k) => Math.max(LOOSE * noise, Math.min(1, LOOSE * priorVariance(spectrum, k / RICHER)))),
  };
}

/** Faint detail that the fit took for noise still shows in the residuals' next terms, as more than their share. */
function termsWithSignal(residuals: Observations, least: number): number {
  const most = Math.min(least + LOOK_AHEAD, residuals.t.length >> 1, MAX_TERMS);
  if (most <= least) return least;
  const { components } = new RidgeRegression(residuals, new Float64Array(most).fill(1));
  let [terms, excess] = [least, 0];
  for (let k = least; k < most; k++) {
    excess += components[k] ** 2 - SIGNAL;
    if (excess > 0) [terms, excess] = [k + 1, 0];
  }
  return terms;
}
