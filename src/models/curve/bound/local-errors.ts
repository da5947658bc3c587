import { clamp, largest } from "../../../math/statistics/arrays.ts";
import { studentLevel } from "../../../math/statistics/tails.ts";
import type { Noise } from "../../../samples/samples.ts";
import type { Observations } from "../regression/observations.ts";
import type { Polynomial } from "../regression/to-polynomial.ts";
import { BETWEEN_NODES, FALSE_ALARM } from "../tuning.ts";
import { scalesOf } from "./blocks.ts";

/** A stretch of [-1, 1] in which the samples themselves show that the polynomial is off, and by how much at most. */
export interface LocalError {
  kind: "misfit" | "jump" | "gap";
  from: number;
  to: number;
  /** What the samples show. */
  seen: number;
  /** What the error may be, between the nodes too. */
  error: number;
}

/** The number of deviations that pure noise exceeds anywhere in the data only with the false-alarm chance. */
export function alarmLevel(data: Observations, dof: number): number {
  return studentLevel(FALSE_ALARM.localError / data.t.length, dof);
}

/**
 * The stretches, of any width, whose residuals are too large to be noise. A large residual may be an outlier, so it
 * is taken as its own variance, up to `inflation` times the stated one.
 */
export function findMisfits(
  residuals: Observations,
  inflation: Float64Array,
  dof: number,
  terms: number,
): LocalError[] {
  const { least, most } = BETWEEN_NODES.regression;
  const between = least + (most - least) * Math.min(1, terms / residuals.t.length) ** 2;
  const cautious = residuals.variance.map((stated, i) => clamp(residuals.y[i] ** 2, stated, inflation[i] * stated));
  const level = alarmLevel(residuals, dof);
  const localErrors: LocalError[] = [];
  for (const { t, y, variance } of scalesOf({ ...residuals, variance: cautious }, 4)) {
    for (let i = 0; i < t.length; i++) {
      if (y[i] * y[i] <= level * level * variance[i]) continue;
      const seen = Math.abs(y[i]);
      const error = Math.max(between * (seen - 2 * Math.sqrt(variance[i])), 1.5 * seen);
      localErrors.push({ kind: "misfit", from: t[i - 1] ?? -1, to: t[i + 1] ?? 1, seen, error });
    }
  }
  return localErrors;
}

/** The error of truncating the posterior mean to a polynomial. Its grid sees at least a third of that. */
export function truncationErrors({ truncationError }: Polynomial): LocalError[] {
  if (!truncationError) return [];
  const seen = largest(truncationError.size);
  const [from, to] = [
    truncationError.t[truncationError.size.indexOf(seen)],
    truncationError.t[truncationError.size.lastIndexOf(seen)],
  ];
  return [{ kind: "misfit", from, to, seen, error: BETWEEN_NODES.regression.least * seen }];
}

/** The stretches that may be biased by events too rare for their samples to have shown, or in which events may end. */
export function rareEventErrors(t: Float64Array, { events }: Noise, spread: number): LocalError[] {
  const errors: LocalError[] = [];
  for (const [i, bias] of events?.unseenBias.entries() ?? []) {
    if (bias === 0) continue;
    if (bias === events?.unseenBias[i - 1]) errors[errors.length - 1].to = t[i];
    else errors.push({ kind: "misfit", from: t[i], to: t[i], seen: 0, error: bias / spread });
  }
  for (const [i, step] of events?.steps.entries() ?? [])
    if (step > 0)
      errors.push({ kind: "misfit", from: t[i - 1] ?? -1, to: t[i + 1] ?? 1, seen: 0, error: step / spread });
  return errors;
}
