import { clamp, indicesWhere, tabulate } from "../../../math/statistics/arrays.ts";
import { studentLevel } from "../../../math/statistics/tails.ts";
import { OVERSAMPLING } from "./periodogram.ts";

/** The chance that a search of noise, white or not, finds a line. */
export const FALSE_ALARM = 1e-3;
/** Fewer periods than this are a trend, which a polynomial follows. */
export const FEWEST_PERIODS = 7;
/** In periods over the span: the half width of the taper's main lobe, and how far to each side a background is read. */
export const LOBE = 2;
const SIDE = 48;
/** Of the 2 degrees of freedom of a frequency, the taper and the median leave about this many. */
const DOF_PER_PERIOD = 0.6;
/** Only so many of the highest peaks are examined. */
const MAX_PEAKS = 1000;

/** The level of the spectrum around some number of periods: that of the higher side, so that no slope is a peak. */
export function backgroundAt(power: Float64Array, periods: number): { level: number; dof: number } {
  const last = (power.length - 1) / OVERSAMPLING;
  // Taking out the trend has emptied the lowest frequencies.
  const sides = [-1, 1].map((sign) => {
    const length = clamp(Math.floor(sign < 0 ? periods - 2 * LOBE : last - periods - LOBE), 0, SIDE);
    return tabulate(length, (k) => power[Math.round(OVERSAMPLING * (periods + sign * (LOBE + k)))]).sort();
  });
  return {
    level: Math.max(...sides.map((side) => (side[side.length >> 1] ?? 0) / Math.LN2)),
    dof: DOF_PER_PERIOD * (sides[0].length + sides[1].length),
  };
}

/** The periods of the peaks that are too sharp for noise of any smooth spectrum, highest first. */
export function sharpPeaks(power: Float64Array, fundamental = Number.NaN): number[] {
  const isPeak = (k: number): boolean =>
    k >= OVERSAMPLING * FEWEST_PERIODS && power[k] > power[k - 1] && power[k] >= (power[k + 1] ?? 0);
  return indicesWhere(power.length, isPeak)
    .sort((a, b) => power[b] - power[a])
    .slice(0, MAX_PEAKS)
    .map((k) => k / OVERSAMPLING)
    .filter((periods) => {
      const { level, dof } = backgroundAt(power, periods);
      // A harmonic of the strongest line is not one of thousands of places that were searched.
      const isHarmonic = Math.abs(periods - Math.round(periods / fundamental) * fundamental) <= 0.5;
      const chance = isHarmonic ? FALSE_ALARM : (FALSE_ALARM * OVERSAMPLING) / power.length;
      return 2 * power[periods * OVERSAMPLING] > level * studentLevel(chance, dof) ** 2;
    });
}
