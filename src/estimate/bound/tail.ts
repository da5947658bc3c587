import { clenshaw, seriesAt } from "../../math/chebyshev/series.ts";
import { largest, sum } from "../../math/statistics/arrays.ts";
import { studentLevel } from "../../math/statistics/tails.ts";
import type { Observations } from "../regression/observations.ts";
import type { ErrorAnalysis } from "./error-analysis.ts";
import type { LocalError } from "./local-errors.ts";

/** The fit's own noise and that of the doubled octave, together, in deviations of the fit. */
const JOINT_NOISE = Math.sqrt(1 + 2 ** 2);

/**
 * The error where the last terms kept pile up, as they do at a kink or a singular end. There the terms cut off are
 * each below the noise, yet all of one sign; they fall like 1/k², so the next octave of them is half of their sum.
 */
export function slowTailError(series: Float64Array, degree: number, analysis: ErrorAnalysis, chance: number): number {
  const { grid, error, input } = analysis;
  const octave = (from: number, to: number): Float64Array => series.slice(0, to + 1).fill(0, 0, Math.floor(from) + 1);
  const last = seriesAt(octave(degree / 2, degree), grid);
  const sizes = last.map(Math.abs);
  const peak = sizes.indexOf(largest(sizes));
  const next = Math.sign(last[peak]) * clenshaw(octave(degree, 2 * degree), grid[peak]);
  const noise = studentLevel(chance, error.dof) * error.deviation[peak] * Math.sqrt((degree + 1) / input.space.terms);
  // A tail that falls any faster than 1/k² is smaller than the last octave kept.
  return Math.min(2 * next + JOINT_NOISE * noise, sizes[peak] + noise);
}

/** For a tail that is signal to its very end: the terms that the nodes cannot see add up to three times as much again. */
export function tailError({ t, y }: Observations, tail: Float64Array): LocalError {
  const sizes = y.map(Math.abs);
  const seen = largest(sizes);
  const worst = sizes.indexOf(seen);
  return { kind: "misfit", from: t[worst - 1] ?? -1, to: t[worst + 1] ?? 1, seen, error: 4 * sum(tail.map(Math.abs)) };
}
