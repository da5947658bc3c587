import { largest, mean, sum } from "../../../math/statistics/arrays.ts";
import type { Observations } from "../regression/observations.ts";

/** A peak is allowed for if it is this wide in t: about a thirtieth of the domain. */
const PEAK_WIDTH = 0.07;
/** What its tip may be, for each unit of the mean residual over that width and of that mean's deviation. Empirical. */
const PEAK = { tip: 0.9, deviations: 0.3 };
/** On more nodes than this, Cp has noise enough in the upper half of the terms to judge the rest by. */
const COARSE = 64;
/** On the budget of a coarse grid, a plain peak can pass for noise. On more it must be this many deviations high. */
const STANDS_OUT = 3.3;
/** The residuals hold signal if their energy is this many standard errors above that of the noise. It only widens the bound. */
const EXCESS = 1.3;
/** Where the nodes barely resolve f, what the error between them may be, for each unit of residual. Empirical. */
const BETWEEN_NODES = 1.65;

/**
 * The error from detail that a coarse grid barely touches, and that the truncation therefore cut off with the noise.
 * Its parts are counted per unit of the normal level for this chance, which is about 2.4 for one in twenty.
 */
export function hiddenDetailError(
  residuals: Observations,
  samples: number,
  degree: number,
  dof: number,
  chance: number,
): number {
  const level = Math.sqrt(-2 * Math.log(chance));
  return level * Math.max(narrowPeakError(residuals, samples), cutSignalError(residuals, degree, dof));
}

/** The error if the residuals hold a narrow peak. Its terms are each below the noise, so no short series shows it. */
function narrowPeakError({ t, y, variance }: Observations, samples: number): number {
  let worst = 0;
  for (let from = 0, to = 0, total = 0, noise = 0; to < t.length; from++) {
    for (; to < t.length && t[to] < t[from] + PEAK_WIDTH; to++) {
      total += y[to];
      noise += variance[to];
    }
    // A running sum can round to less than zero.
    const [seen, deviation] = [Math.abs(total), Math.sqrt(Math.abs(noise))];
    if (samples <= COARSE ** 2 || seen > STANDS_OUT * deviation)
      worst = Math.max(worst, (PEAK.tip * seen + PEAK.deviations * deviation) / (to - from));
    total -= y[from];
    noise -= variance[from];
  }
  return worst;
}

/** The error if the terms that Cp took for noise hold more than the noise of the samples explains, or else 0. */
function cutSignalError({ y, variance }: Observations, degree: number, dof: number): number {
  if (y.length > COARSE) return 0;
  const free = 1 - (degree + 1) / y.length;
  // A plain series spreads the noise of loud nodes over quiet ones.
  const spread = mean(variance);
  const floored = variance.map((own) => Math.max(own, spread));
  const expected = variance.map((own, i) => own / floored[i]);
  const energy = sum(y.map((residual, i) => residual ** 2 / floored[i])) / (free * sum(expected));
  const terms = (free * sum(expected) ** 2) / sum(expected.map((share) => share ** 2));
  return Math.log(energy) > EXCESS * Math.sqrt(2 / terms + 2 / dof) ? BETWEEN_NODES * largest(y.map(Math.abs)) : 0;
}
