import { allToUnit, type Domain, fromUnit } from "../../../math/chebyshev/domain.ts";
import { valuesOf } from "../../../math/chebyshev/evaluator.ts";
import { largest, mean, sum } from "../../../math/statistics/arrays.ts";
import { samplesLess } from "../../../samples/change.ts";
import { hasRepeats, repeatsAgree } from "../../../samples/nodes.ts";
import type { Samples } from "../../../samples/samples.ts";
import { quote, roughly, type Warning } from "../../../warnings.ts";
import { ORACLE_ROUNDING, type Units, unitsOf } from "../../units.ts";
import type { Estimation } from "../estimation.ts";
import type { FitSettings } from "../fit.ts";
import { chiSquare, type Observations } from "../regression/observations.ts";
import { AUTOREGRESSION, SPECTRUM } from "../tuning.ts";
import { type CorrelatedNoise, correlationWarning, findCorrelatedNoise } from "./autoregression.ts";
import { estimateEvenly } from "./even-resolution.ts";
import { findLines } from "./find-lines.ts";
import { wavesAt } from "./harmonic-regression.ts";
import { withCurve } from "./margins.ts";
import { type Oscillation, oscillationIn } from "./oscillation.ts";
import { devianceOf, withEstimatedVariance } from "./scatter.ts";
import { withLines } from "./with-lines.ts";

/**
 * The estimate from rows that were not placed for a polynomial, and may be a series in time. Sharp spectral lines are
 * taken out, and added back to the estimate of the rest.
 */
export function estimateSeries(samples: Samples, settings: FitSettings, estimator: Estimator): Estimation {
  const { domain, maxDegree = Number.POSITIVE_INFINITY } = settings;
  if (samples.nodes.x.length < SPECTRUM.fewestRows) return estimator(samples, settings);
  const { data, units } = observe(samples, domain);
  const lines = findLines(data);
  const waves = lines && wavesAt(lines.waves, lines.coefficients, data.t).map((value) => value * units.spread);
  const withoutLines = waves ? samplesLess(samples, waves) : samples;
  const rest = estimateRest(withoutLines, { ...settings, maxDegree: undefined }, estimator);
  const whole = lines ? { ...withLines(rest, lines, units.spread, domain), nodes: samples.nodes } : rest;
  if (whole.coefficients.length <= maxDegree + 1) return whole;
  if (isPlain(whole) && whole.warnings.length === 0) return estimator(samples, settings);
  return withCurve(whole, whole.coefficients.slice(0, maxDegree + 1), domain, "raise maxDegree");
}

/** Whether the regression behind an estimation is the whole of it. */
export function isPlain({ coefficients, fit }: Estimation): boolean {
  return coefficients === fit.coefficients;
}

/** An estimate that takes the noise of different rows for independent, and f for smooth. */
type Estimator = (samples: Samples, settings: FitSettings) => Estimation;

/** One explanation of the rows. Its `cost` is a deviance plus a penalty for each parameter. */
interface Hypothesis {
  estimation: Estimation;
  cost: number;
  /** Structure that is left in its residuals. */
  oscillation: Oscillation | undefined;
}

/** The best of three explanations of rows without spectral lines: a smooth f, an f with fine detail throughout, or correlated noise. */
function estimateRest(samples: Samples, settings: FitSettings, estimator: Estimator): Estimation {
  const { domain } = settings;
  const { data, units } = observe(samples, domain);
  const judge = (estimation: Estimation): Hypothesis => hypothesisOf(estimation, data, units);
  let best = judge(estimator(samples, settings));
  const correlated = believable(findCorrelatedNoise(data), samples, units);
  const correlatedCost = correlated
    ? devianceOf(correlated.innovations) + (AUTOREGRESSION.penalty + 1) * correlated.parameters
    : Number.POSITIVE_INFINITY;
  if (best.oscillation) {
    const even = judge(estimateEvenly(samples, domain, (moved) => estimator(moved, settings)));
    if (even.cost < best.cost) best = even;
  }
  if (correlated && correlatedCost < best.cost) {
    const { count } = samples.nodes;
    const variance = correlated.longRunVariance.map((value, i) => value * count[i] * units.spread ** 2);
    const estimation = estimator({ ...samples, noise: { variance, dof: count.map(() => correlated.dof) } }, settings);
    return {
      ...estimation,
      noise: {
        ...estimation.noise,
        variance: correlated.variance.map((value, i) => value * count[i] * units.spread ** 2),
      },
      warnings: [...estimation.warnings, correlationWarning(correlated)],
    };
  }
  const { estimation, oscillation } = best;
  if (!oscillation) return estimation;
  return {
    ...estimation,
    unresolved(chance, ...rest) {
      const own = estimation.unresolved(chance, ...rest);
      return own.length > 0 ? own : [oscillationWarning(oscillation, units, domain)];
    },
  };
}

function hypothesisOf(estimation: Estimation, data: Observations, { centre, spread }: Units): Hypothesis {
  const { smoothing, analysis } = estimation.fit;
  const fitted = valuesOf(estimation.coefficients, data.t);
  const residuals = withEstimatedVariance({ ...data, y: data.y.map((y, i) => y - (fitted[i] - centre) / spread) });
  const leverage = sum(smoothing.variance.map((value, i) => Math.min(1, value / analysis.input.data.variance[i])));
  const parameters = smoothing.prior ? leverage : smoothing.coefficients.length;
  const kept = 1 - Math.min(0.9, parameters / data.t.length);
  // Require it under both stated and estimated variances: between rare events, the latter exaggerate a run of equal values.
  const level = chiSquare({ ...residuals, variance: data.variance }) / data.t.length;
  const under = (variance: Float64Array): Oscillation | undefined =>
    oscillationIn({ ...residuals, variance: variance.map((value) => value / kept) });
  const found = level > 0 && under(data.variance.map((variance) => level * variance)) && under(residuals.variance);
  return {
    estimation,
    cost: devianceOf(residuals) - data.t.length * Math.log(kept) + AUTOREGRESSION.penalty * parameters,
    oscillation: found && found.amplitude > ORACLE_ROUNDING ? found : undefined,
  };
}

/** Correlated noise is rejected if repeats show the noise, or if it has twice the stated variance. */
function believable(
  correlated: CorrelatedNoise | undefined,
  { nodes, noise }: Samples,
  { spread }: Units,
): CorrelatedNoise | undefined {
  if (!correlated || (hasRepeats(nodes) && !repeatsAgree(nodes))) return undefined;
  const excess = noise
    ? mean(correlated.variance.map((value, i) => (value * nodes.count[i] * spread ** 2) / noise.variance[i]))
    : 1;
  return excess < 2 ? correlated : undefined;
}

function oscillationWarning({ from, to, period, amplitude }: Oscillation, { spread }: Units, domain: Domain): Warning {
  const x = (t: number): string => quote(fromUnit(t, domain), domain);
  const length = fromUnit((from + to + period) / 2, domain) - fromUnit((from + to - period) / 2, domain);
  return {
    code: "unresolved",
    message:
      `f is not resolved: between x = ${x(from)} and ${x(to)} the rows swing about the result by ${roughly(amplitude * spread)} or so, ` +
      `with a period near ${roughly(length)}. If that is part of f, fit a shorter stretch or add rows. ` +
      "Until then errorBound is only an estimate.",
  };
}

/** The nodes in standard units. Their variances are only relative. */
function observe({ nodes, noise }: Samples, domain: Domain): { data: Observations; units: Units } {
  const t = allToUnit(nodes.x, domain);
  const units = unitsOf({ y: nodes.mean, variance: new Float64Array(1) });
  const loudest = noise ? largest(noise.variance) : 1;
  const [y, variance] = [new Float64Array(t.length), new Float64Array(t.length)];
  for (let i = 0; i < t.length; i++) {
    y[i] = (nodes.mean[i] - units.centre) / units.spread;
    variance[i] = Math.max(Number.EPSILON, (noise ? noise.variance[i] : 1) / loudest) / nodes.count[i];
  }
  return { data: { t, y, variance }, units };
}
