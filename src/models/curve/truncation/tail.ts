import { seriesAt } from "../../../math/chebyshev/series.ts";
import { largest, sum } from "../../../math/statistics/arrays.ts";
import { studentLevel } from "../../../math/statistics/tails.ts";
import type { ErrorAnalysis } from "../bound/error-analysis.ts";
import type { LocalError } from "../bound/local-errors.ts";
import type { Observations } from "../regression/observations.ts";

/** The tail beyond degree n adds up to 1/n at a kink, and to 1/n^(2/3) at an end like a cube root's. */
const SLOWEST_POWER = { kink: 1, end: 2 / 3 };
/** The fit's own noise and that of the doubled octave, together, in deviations of the fit. */
const JOINT_NOISE = Math.sqrt(1 + 2 ** 2);
/** The largest of many places has the noise in its favour already, so it needs less of a margin. Empirical. */
const SELECTED_NOISE = 0.85;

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
  return Math.max(errorAt(peak, JOINT_NOISE), largest(grid.map((_, k) => errorAt(k, SELECTED_NOISE))));
}

/** For a tail that is signal to its very end: the terms that the nodes cannot see add up to three times as much again. */
export function tailError({ t, y }: Observations, tail: Float64Array): LocalError {
  const sizes = y.map(Math.abs);
  const seen = largest(sizes);
  const worst = sizes.indexOf(seen);
  return { kind: "misfit", from: t[worst - 1] ?? -1, to: t[worst + 1] ?? 1, seen, error: 4 * sum(tail.map(Math.abs)) };
}
