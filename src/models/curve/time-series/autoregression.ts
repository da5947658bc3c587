import { dct } from "../../../math/chebyshev/dct.ts";
import { seriesAt } from "../../../math/chebyshev/series.ts";
import { dot } from "../../../math/linear/cholesky.ts";
import { quotient } from "../../../math/linear/vectors.ts";
import { largest, mean, sum } from "../../../math/statistics/arrays.ts";
import { roughly, type Warning } from "../../../warnings.ts";
import { type Observations, residualsOf } from "../regression/observations.ts";
import { RidgeRegression } from "../regression/ridge.ts";
import { AUTOREGRESSION, SPECTRUM } from "../tuning.ts";
import { oscillationIn } from "./oscillation.ts";
import { OVERSAMPLING, periodogram } from "./periodogram.ts";
import { withEstimatedVariance } from "./scatter.ts";

/** Rows seen as a short polynomial plus autoregressive noise. */
export interface CorrelatedNoise {
  /** What neither the polynomial nor the two rows before predict, with the variance that it shows. */
  innovations: Observations;
  parameters: number;
  /** The correlation of the noise in neighbouring rows. */
  correlation: number;
  /** The noise's variance at each row, and that of independent noise which would move a long average as much. */
  variance: Float64Array;
  longRunVariance: Float64Array;
  /** The degrees of freedom with which the second is known. */
  dof: number;
}

const TREND_TERMS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24];

/** The best trend plus AR(1) or AR(2) noise by BIC, if the correlation is significant, the spectrum falls and the innovations are white. */
export function findCorrelatedNoise(data: Observations): CorrelatedNoise | undefined {
  const rows = data.t.length;
  const choices = TREND_TERMS.filter((terms) => terms <= Math.sqrt(rows) + 1);
  const regression = new RidgeRegression(data, new Float64Array(Math.max(...choices)).fill(1));
  const residualsWith = (terms: number): Observations =>
    residualsOf(data, seriesAt(regression.coefficients(terms), data.t));
  const deviation = data.variance.map(Math.sqrt);
  const views = choices.map((terms) => {
    const process = autoregression(quotient(residualsWith(terms).y, deviation));
    const parameters = terms + (process.second === 0 ? 1 : 2);
    return { terms, process, parameters, cost: rows * Math.log(process.innovation) + parameters * Math.log(rows) };
  });
  const { terms, process, parameters } = views.reduce((best, view) => (view.cost < best.cost ? view : best));
  const isSignificant = (correlation: number): boolean =>
    (correlation + terms / rows) * Math.sqrt(rows) > AUTOREGRESSION.significant;
  // Between rare events, the weights below make a run of equal values look correlated, so it must show without them too.
  if (!isSignificant(process.correlation)) return undefined;
  const residuals = residualsWith(terms);

  // Weights read off the residuals themselves would follow their wandering, and hide it.
  const { variance } = innovationsOf(residuals, process);
  const z = quotient(residuals.y, variance.map(Math.sqrt));
  const { correlation, second, innovation } = autoregression(z);
  const first = correlation * (1 - second);
  if (!isSignificant(correlation) || hasHump(first, second)) return undefined;
  if (bandLimitedDeviance(z) + AUTOREGRESSION.significant ** 2 < rows * Math.log(innovation)) return undefined;
  const square = mean(z.map((value) => value * value));
  if (isMostlyOneWave({ ...residuals, variance: variance.map((value) => value * square) })) return undefined;
  const innovations = innovationsOf(residuals, { correlation, second, innovation });
  const slowPeak = largest(periodogram(innovations, 2 * SPECTRUM.fewestPeriods));
  if (slowPeak > AUTOREGRESSION.slowPeak || oscillationIn(innovations)) return undefined;

  // Each term of the trend takes some of the slowest noise, and so hides about 2/n of its persistence.
  const forgetting = Math.max(1 - first - second - ((1 + correlation) * (terms + 1)) / rows, (1 - first - second) / 2);
  return {
    innovations,
    parameters,
    correlation,
    variance: innovations.variance.map((value) => value / ((1 - correlation ** 2) * (1 - second ** 2))),
    longRunVariance: innovations.variance.map((value) => value / forgetting ** 2),
    dof: Math.max(4, (rows * forgetting) / (2 * (2 - forgetting))),
  };
}

/** The first two partial correlations of a process, and the variance of what they leave unpredicted. */
interface Autoregression {
  correlation: number;
  second: number;
  innovation: number;
}

function innovationsOf(residuals: Observations, { correlation, second }: Autoregression): Observations {
  const { y } = residuals;
  const predicted = (i: number): number =>
    i < 2 ? correlation * y[1 - i] : correlation * (1 - second) * y[i - 1] + second * y[i - 2];
  return withEstimatedVariance({ ...residuals, y: y.map((value, i) => value - predicted(i)) });
}

/** Burg's estimates. The second partial correlation is 0 unless it earns its place. */
function autoregression(z: Float64Array): Autoregression {
  const last = z.length - 1;
  const squares = dot(z, 0, z, 0, z.length);
  const correlation = (2 * dot(z, 1, z, 0, last)) / (2 * squares - z[0] ** 2 - z[last] ** 2);
  let products = 0;
  let errors = 0;
  for (let i = 1; i < last; i++) {
    const ahead = z[i + 1] - correlation * z[i];
    const behind = z[i - 1] - correlation * z[i];
    products += ahead * behind;
    errors += ahead * ahead + behind * behind;
  }
  const partial = (2 * products) / errors;
  const second = z.length * partial ** 2 > Math.log(z.length) ? partial : 0;
  return { correlation, second, innovation: (squares / z.length) * (1 - correlation ** 2) * (1 - second ** 2) };
}

/** The spectrum of eᵢ = a·eᵢ₋₁ + b·eᵢ₋₂ + noise is the reciprocal of a quadratic in the frequency's cosine. */
function hasHump(a: number, b: number): boolean {
  const reciprocal = (cosine: number): number => a * a + (1 + b) ** 2 - 2 * a * (1 - b) * cosine - 4 * b * cosine ** 2;
  return b < 0 && reciprocal(1) > AUTOREGRESSION.hump * reciprocal(Math.min(1, (-a * (1 - b)) / (4 * b)));
}

/** Whether half of the variance is in one wave of several periods. With all of it, the tapered peak is n/3. */
function isMostlyOneWave(residuals: Observations): boolean {
  const power = periodogram(residuals, 2 * SPECTRUM.fewestPeriods).subarray(4 * OVERSAMPLING);
  return largest(power) > residuals.t.length / 6;
}

/** Whittle's deviance for a spectrum that drops from one level to another, as that of a signal in white noise does. */
function bandLimitedDeviance(z: Float64Array): number {
  const power = dct(z).map((component) => (2 * component * component) / z.length);
  const total = sum(power);
  let least = Number.POSITIVE_INFINITY;
  for (let k = 1, below = power[0]; k < z.length / 2; below += power[k++])
    least = Math.min(least, k * Math.log(below / k) + (z.length - k) * Math.log((total - below) / (z.length - k)));
  return least;
}

export function correlationWarning({ correlation, variance, longRunVariance }: CorrelatedNoise): Warning {
  return {
    code: "correlated-noise",
    message:
      `Neighbouring rows stray from the curve together (correlation ${roughly(Math.min(0.99, correlation))}). ` +
      `That was taken for noise with a memory, in which ${roughly(mean(longRunVariance) / mean(variance))} rows tell as ` +
      "much as one independent row, and errorBound and the band allow for it. If the wandering is part of f, give the " +
      "noise of one measurement as sigma. If it is noise, independent runs will narrow the band more than closer rows.",
  };
}
