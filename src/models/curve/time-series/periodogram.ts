import { fftPlan } from "../../../math/chebyshev/fft-plan.ts";
import { clamp, indicesWhere, tabulate } from "../../../math/statistics/arrays.ts";
import { studentLevel } from "../../../math/statistics/tails.ts";
import type { Observations } from "../regression/observations.ts";
import { FALSE_ALARM, SPECTRUM } from "../tuning.ts";

/** A periodogram that is searched for peaks has this many entries for each period over the span. */
export const OVERSAMPLING = 4;
/** Each row is shared between its two neighbours on a grid this fine, so that one FFT serves any t. */
const CELLS_PER_PERIOD = 8;

/** The most periods over their span that rows at the rising t can show: Nyquist's limit for their usual gap. */
export function visiblePeriods(t: Float64Array): number {
  const stride = Math.ceil(t.length / 4096);
  const gaps = tabulate(Math.floor((t.length - 1) / stride), (k) => t[k * stride + 1] - t[k * stride]).sort();
  return Math.round(Math.min(2 * t.length, (t[t.length - 1] - t[0]) / (2 * gaps[gaps.length >> 1])));
}

/**
 * The weighted periodogram of rows at any t. Entry k is for k/`oversampling` periods over their span, and its mean is 1
 * for white noise of the stated variance. Hann's taper keeps a strong trend or line from leaking into all the rest.
 */
export function periodogram(
  { t, y, variance }: Observations,
  periods: number,
  oversampling = OVERSAMPLING,
): Float64Array {
  const cells = 2 ** Math.ceil(Math.log2(CELLS_PER_PERIOD * periods));
  const grid = new Float64Array(oversampling * cells);
  let information = 0;
  for (let i = 0; i < t.length; i++) {
    const share = (t[i] - t[0]) / (t[t.length - 1] - t[0]);
    const taper = Math.sin(Math.PI * share) ** 2;
    const cell = clamp(Math.floor(share * cells), 0, cells - 1);
    const value = (taper * y[i]) / variance[i];
    grid[cell] += value * (cell + 1 - share * cells);
    grid[(cell + 1) % grid.length] += value * (share * cells - cell);
    information += (taper * taper) / variance[i];
  }
  const sums = new Float64Array(2 * grid.length);
  fftPlan(grid.length).realTransform(sums, grid);
  return tabulate(oversampling * periods + 1, (k) => (sums[2 * k] ** 2 + sums[2 * k + 1] ** 2) / information);
}

/** The half width of the taper's main lobe, in periods over the span. */
export const LOBE = 2;
/** Only so many of the highest peaks are examined. */
const MAX_PEAKS = 1000;

/** The level of the spectrum around some number of periods: that of the higher side, so that no slope is a peak. */
export function backgroundAt(power: Float64Array, periods: number): { level: number; dof: number } {
  const last = (power.length - 1) / OVERSAMPLING;
  // Taking out the trend has emptied the lowest frequencies.
  const sides = [-1, 1].map((sign) => {
    const length = clamp(Math.floor(sign < 0 ? periods - 2 * LOBE : last - periods - LOBE), 0, SPECTRUM.side);
    return tabulate(length, (k) => power[Math.round(OVERSAMPLING * (periods + sign * (LOBE + k)))]).sort();
  });
  return {
    level: Math.max(...sides.map((side) => (side[side.length >> 1] ?? 0) / Math.LN2)),
    dof: SPECTRUM.dofPerPeriod * (sides[0].length + sides[1].length),
  };
}

/** The periods of the peaks that are too sharp for noise of any smooth spectrum, highest first. */
export function sharpPeaks(power: Float64Array, fundamental = Number.NaN): number[] {
  const isPeak = (k: number): boolean =>
    k >= OVERSAMPLING * SPECTRUM.fewestPeriods && power[k] > power[k - 1] && power[k] >= (power[k + 1] ?? 0);
  return indicesWhere(power.length, isPeak)
    .sort((a, b) => power[b] - power[a])
    .slice(0, MAX_PEAKS)
    .map((k) => k / OVERSAMPLING)
    .filter((periods) => {
      const { level, dof } = backgroundAt(power, periods);
      // A harmonic of the strongest line is not one of thousands of places that were searched.
      const isHarmonic = Math.abs(periods - Math.round(periods / fundamental) * fundamental) <= 0.5;
      const chance = isHarmonic ? FALSE_ALARM.spectrum : (FALSE_ALARM.spectrum * OVERSAMPLING) / power.length;
      return 2 * power[periods * OVERSAMPLING] > level * studentLevel(chance, dof) ** 2;
    });
}
