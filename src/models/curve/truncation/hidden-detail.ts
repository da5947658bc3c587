import { seriesAt } from "../../../math/chebyshev/series.ts";
import { largest, mean, sum } from "../../../math/statistics/arrays.ts";
import { studentLevel } from "../../../math/statistics/tails.ts";
import type { ErrorAnalysis } from "../bound/error-analysis.ts";
import type { LocalError } from "../bound/local-errors.ts";
import type { Observations } from "../regression/observations.ts";
import { BETWEEN_NODES, TRUNCATION } from "../tuning.ts";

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
    for (; to < t.length && t[to] < t[from] + TRUNCATION.peakWidth; to++) {
      total += y[to];
      noise += variance[to];
    }
    // A running sum can round to less than zero.
    const [seen, deviation] = [Math.abs(total), Math.sqrt(Math.abs(noise))];
    if (samples <= TRUNCATION.coarse ** 2 || seen > TRUNCATION.standsOut * deviation)
      worst = Math.max(worst, (TRUNCATION.peak.tip * seen + TRUNCATION.peak.deviations * deviation) / (to - from));
    total -= y[from];
    noise -= variance[from];
  }
  return worst;
}

/** The error if the terms that Cp took for noise hold more than the noise of the samples explains, or else 0. */
function cutSignalError({ y, variance }: Observations, degree: number, dof: number): number {
  if (y.length > TRUNCATION.coarse) return 0;
  const free = 1 - (degree + 1) / y.length;
  // A plain series spreads the noise of loud nodes over quiet ones.
  const spread = mean(variance);
  const floored = variance.map((own) => Math.max(own, spread));
  const expected = variance.map((own, i) => own / floored[i]);
  const energy = sum(y.map((residual, i) => residual ** 2 / floored[i])) / (free * sum(expected));
  const terms = (free * sum(expected) ** 2) / sum(expected.map((share) => share ** 2));
  return Math.log(energy) > TRUNCATION.excess * Math.sqrt(2 / terms + 2 / dof)
    ? BETWEEN_NODES.coarseGrid * largest(y.map(Math.abs))
    : 0;
}

/** The tail beyond degree n adds up to 1/n at a kink, and to 1/n^(2/3) at an end like a cube root's. */
const SLOWEST_POWER = { kink: 1, end: 2 / 3 };
/** The fit's own noise and that of the doubled octave, together, in deviations of the fit. */
const JOINT_NOISE = Math.sqrt(1 + 2 ** 2);

/**
 * The error where the last terms kept pile up, as they do at a kink or a singular end. There the terms cut off are
 * each below the noise, yet all of one sign; at a kink they fall like 1/k², so the next octave of them is half of their sum.
 */
export function slowTailError(series: Float64Array, degree: number, analysis: ErrorAnalysis, chance: number): number {
  const { grid, error, input } = analysis;
  const octave = (from: number, to: number): Float64Array => series.slice(0, to + 1).fill(0, 0, Math.floor(from) + 1);
  const last = seriesAt(octave(degree / 2, degree), grid);
  const sizes = last.map(Math.abs);
  const peak = sizes.indexOf(largest(sizes));
  const next = seriesAt(octave(degree, 2 * degree), grid);
  const deviation = error.deviation.map((all) => all * Math.sqrt((degree + 1) / input.space.terms));
  const noise = deviation.map((one) => studentLevel(chance, error.dof) * one);
  // The last octave kept limits the tail too, and more tightly where the terms fall fast.
  const errorAt = (k: number, margin: number): number => {
    const goesOn = Math.sign(last[k]) * next[k];
    const isSingularEnd = k === peak && Math.abs(grid[k]) === 1 && goesOn > deviation[k];
    // Each octave is this share of the one before it.
    const ratio = 2 ** -(isSingularEnd ? SLOWEST_POWER.end : SLOWEST_POWER.kink);
    return Math.min(goesOn / (1 - ratio) + margin * noise[k], (sizes[k] * ratio) / (1 - ratio) + noise[k]);
  };
  // A steep front may draw the peak away from a kink, so every other place is tried too.
  return Math.max(errorAt(peak, JOINT_NOISE), largest(grid.map((_, k) => errorAt(k, TRUNCATION.selectedNoise))));
}

/** For a tail that is signal to its very end: the terms that the nodes cannot see add up to three times as much again. */
export function tailError({ t, y }: Observations, tail: Float64Array): LocalError {
  const sizes = y.map(Math.abs);
  const seen = largest(sizes);
  const worst = sizes.indexOf(seen);
  return { kind: "misfit", from: t[worst - 1] ?? -1, to: t[worst + 1] ?? 1, seen, error: 4 * sum(tail.map(Math.abs)) };
}
