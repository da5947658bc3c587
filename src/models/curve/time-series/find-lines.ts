import { clamp, largest, mean, tabulate } from "../../../math/statistics/arrays.ts";
import { chiSquare, type Observations } from "../regression/observations.ts";
import { FALSE_ALARM, PROJECTION, SPECTRUM } from "../tuning.ts";
import { HarmonicRegression, sizeOf, type Wave, wavesAt } from "./harmonic-regression.ts";
import { backgroundAt, LOBE, OVERSAMPLING, periodogram, sharpPeaks, visiblePeriods } from "./periodogram.ts";
import { withEstimatedVariance } from "./scatter.ts";

/** Spectral lines, fitted together with a trend. */
export interface Lines {
  waves: Wave[];
  /** The waves', and then the trend's. */
  coefficients: Float64Array;
  /** What both leave, with the variance that it shows. */
  residuals: Observations;
  /** The noise's spectrum at each wave, over that of white noise with that variance. */
  levels: number[];
}

/** A polynomial needs π terms for each period, so this is about 5,000 periods over the domain. */
const MAX_FREQUENCY = 16_000;
/** The cost of a fit is quadratic in its coefficients. */
const MAX_COEFFICIENTS = 128;
const MAX_ENVELOPE_TERMS = 24;
const MAX_REFINEMENTS = 8;
/** The data are in standard units, where residuals this small are rounding errors. */
const ROUNDING = 1e-11;

/**
 * The sharp lines in the spectrum of data in standard units, strongest first. Each is taken out before the next is
 * sought, since gaps in the rows give it aliases.
 */
export function findLines(data: Observations): Lines | undefined {
  const { t, y } = data;
  const perPeriod = (2 * Math.PI) / (t[t.length - 1] - t[0]);
  const periods = Math.min(visiblePeriods(t), Math.floor(MAX_FREQUENCY / perPeriod));
  if (periods < 2 * SPECTRUM.fewestPeriods) return undefined;
  const room = Math.min(MAX_COEFFICIENTS, t.length / 3);
  const trend = new HarmonicRegression(data, [], SPECTRUM.trendTerms, 1 / ROUNDING);
  const detrended = (values: Float64Array): Float64Array => trend.residuals(values, trend.coefficients(values));

  let lines: Lines | undefined;
  for (let rest = y; ; ) {
    const waves = lines?.waves ?? [];
    const residuals = withEstimatedVariance({ ...data, y: detrended(rest) });
    const power = periodogram(residuals, periods);
    const taken = waves.map(({ frequency }) => frequency / perPeriod);
    const levels = taken.map((at) => backgroundAt(power, Math.min(at, periods)).level);
    // Refit at the end, since the last weights came from residuals that still held the last line.
    const done = (): Lines | undefined =>
      lines && { ...fitLines({ ...data, variance: residuals.variance }, waves), levels };
    if (largest(residuals.y.map(Math.abs)) < ROUNDING) return done();

    // A peak beside a line is a sign that the line's amplitude or phase changes.
    const peaks = sharpPeaks(power, taken[0]);
    const apart = peaks.find((peak) => taken.every((other) => Math.abs(other - peak) >= 1.5 * LOBE));
    let next = waves;
    if (lines && (apart === undefined || apart !== peaks[0])) {
      const left = { ...residuals, y: lines.residuals.y };
      next = waves.map((wave, k) => widened(wave, left, levels[k], taken[k]));
    }
    if (apart !== undefined && sizeOf(next) === sizeOf(waves))
      next = [...waves, { frequency: apart * perPeriod, terms: 2 }];
    if (sizeOf(next) === sizeOf(waves) || sizeOf(next) > room) return done();
    const fitted = fitLines({ ...data, variance: residuals.variance }, next);
    const left = wavesAt(fitted.waves, fitted.coefficients, t).map((value, i) => y[i] - value);
    // The periodogram's grid gives a strong trend faint images, which the rows themselves do not have.
    const taking = chiSquare({ ...residuals, y: left.map((value, i) => value - rest[i]) });
    if (apart !== undefined && next.length > waves.length && taking < power[apart * OVERSAMPLING] / 2) return done();
    // A pattern in the gaps gives a trend aliases too. Taking one of those out leaves the rows more jagged.
    if (roughness(t, left) > (1 + 1 / Math.sqrt(t.length)) * roughness(t, rest)) return done();
    [lines, rest] = [{ ...fitted, levels }, left];
  }
}

/** As flexible a trend as can be told from the slowest wave, so that little of the trend is taken for a wave. */
export function trendTermsFor(waves: readonly Wave[], rows: number): number {
  const slowest = Math.min(...waves.map(({ frequency }) => frequency));
  return Math.floor(clamp(Math.min(slowest / 2, Math.sqrt(rows)), SPECTRUM.trendTerms, 32));
}

/** Gauss-Newton: an error in a frequency shows as a phase that turns steadily, which two terms can measure. */
function fitLines(data: Observations, start: Wave[]): Omit<Lines, "levels"> {
  const trendTerms = trendTermsFor(start, data.t.length);
  let waves = start;
  let coefficients: Float64Array = new Float64Array(sizeOf(waves) + trendTerms);
  for (let pass = 1, misfit = Number.POSITIVE_INFINITY; ; pass++) {
    const regression = new HarmonicRegression(data, waves, trendTerms, 1);
    const step = regression.coefficients(regression.residuals(data.y, coefficients));
    coefficients = coefficients.map((value, j) => value + step[j]);
    const residuals = { ...data, y: regression.residuals(data.y, coefficients) };
    const before = misfit;
    misfit = chiSquare(residuals);
    if (pass === MAX_REFINEMENTS || before - misfit < misfit / data.t.length) return { waves, coefficients, residuals };
    waves = waves.map((wave, k, all) => retuned(wave, coefficients.subarray(sizeOf(all.slice(0, k)))));
  }
}

/** The wave at the frequency that its coefficients point to. They are changed in place to go with it. */
function retuned(wave: Wave, coefficients: Float64Array): Wave {
  const [a0, b0, a1, b1] = coefficients;
  if (wave.terms > 2) return wave;
  const shift = clamp((b0 * a1 - a0 * b1) / (a0 * a0 + b0 * b0) || 0, -1, 1);
  coefficients.set([a1 - shift * b0, b1 + shift * a0], 2);
  return { ...wave, frequency: wave.frequency + shift };
}

/** The wave with as many terms as the residuals ask for, by Cp, if they ask for more beyond doubt. */
function widened(wave: Wave, residuals: Observations, level: number, periods: number): Wave {
  const most = Math.min(MAX_ENVELOPE_TERMS, Math.floor(periods / 2));
  if (most <= wave.terms) return wave;
  const components = new HarmonicRegression(residuals, [{ ...wave, terms: most }], 0, 1).components(residuals.y);
  let [terms, best] = [wave.terms, -Math.log(FALSE_ALARM.spectrum)];
  for (let k = wave.terms, gain = 0; k < most; k++) {
    gain += (components[2 * k] ** 2 + components[2 * k + 1] ** 2) / level - 2 * PROJECTION.penalty;
    if (gain > best) [terms, best] = [k + 1, gain];
  }
  return { ...wave, terms };
}

/** The mean square departure of each value from the line through its neighbours. */
function roughness(t: Float64Array, y: Float64Array): number {
  return mean(
    tabulate(t.length - 2, (i) => {
      const share = (t[i + 1] - t[i]) / (t[i + 2] - t[i]);
      return (y[i] + share * (y[i + 2] - y[i]) - y[i + 1]) ** 2;
    }),
  );
}
