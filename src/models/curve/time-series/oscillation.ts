import { mean } from "../../../math/statistics/arrays.ts";
import { chiSquare, type Observations } from "../regression/observations.ts";
import { FALSE_ALARM, SPECTRUM } from "../tuning.ts";
import { periodogram, visiblePeriods } from "./periodogram.ts";

/** A band of frequencies, in one stretch, where residuals have more power than white noise would. */
export interface Oscillation {
  from: number;
  to: number;
  period: number;
  amplitude: number;
  /** The log of the odds against noise. */
  evidence: number;
}

/** No more rows than this are examined at once, and no more than `MAX_STRETCHES` such stretches. */
const MAX_ROWS = 16_384;
const MAX_STRETCHES = 16;

/** The clearest oscillation in some residuals. Short stretches are examined too, since a chirp's whole spectrum is flat. */
export function oscillationIn(residuals: Observations): Oscillation | undefined {
  const rows = residuals.t.length;
  let clearest: Oscillation | undefined;
  for (let length = Math.min(rows, MAX_ROWS); length >= SPECTRUM.fewestRows; length >>= 1) {
    const stretches = Math.min(MAX_STRETCHES, Math.round((2 * rows) / length) - 1);
    for (let k = 0; k < stretches; k++) {
      const from = Math.floor(((rows - length) * k) / Math.max(1, stretches - 1));
      const part = (values: Float64Array): Float64Array => values.subarray(from, from + length);
      const found = loudestBand({ t: part(residuals.t), y: part(residuals.y), variance: part(residuals.variance) });
      if (found.evidence > (clearest?.evidence ?? Math.log(rows / FALSE_ALARM.spectrum))) clearest = found;
    }
  }
  return clearest;
}

function loudestBand(residuals: Observations): Oscillation {
  const { t, variance } = residuals;
  const [from, to] = [t[0], t[t.length - 1]];
  const periods = Math.max(1, visiblePeriods(t));
  const spectrum = periodogram(residuals, periods, 1);
  // An outlier raises all frequencies alike.
  const white = Math.max(1, mean(spectrum), chiSquare(residuals) / t.length);
  const usualVariance = t.length / variance.reduce((total, value) => total + 1 / value, 0);
  let loudest: Oscillation = { from, to, period: 0, amplitude: 0, evidence: 0 };
  const below = new Float64Array(periods + 1);
  for (let k = 1; k <= periods; k++) below[k] = below[k - 1] + spectrum[k];
  for (let width = 2; width <= periods / 4; width *= 2) {
    for (let k = 0; k + width <= periods; k += width / 2) {
      const power = (below[k + width] - below[k]) / width;
      const inside = power / (SPECTRUM.allowance * white);
      if (inside <= 1) continue;
      // The likelihood ratio of two levels against one.
      const outside = Math.max(Number.EPSILON, (periods - width * inside) / (periods - width));
      const evidence = -SPECTRUM.independent * (width * Math.log(inside) + (periods - width) * Math.log(outside));
      if (evidence <= loudest.evidence) continue;
      const amplitude = 2 * Math.sqrt(((power - white) * width * usualVariance) / t.length);
      loudest = { from, to, period: (to - from) / (k + (width + 1) / 2), amplitude, evidence };
    }
  }
  return loudest;
}
