import { clenshaw } from "../chebyshev/series.ts";
import type { Observations } from "../regression/observations.ts";
import { indicesWhere } from "../statistics/arrays.ts";
import { studentLevel } from "../statistics/tails.ts";
import { scalesOf } from "./blocks.ts";

/** A stretch of [-1, 1] in which the samples themselves show that the polynomial is off, and by how much at most. */
export interface Flaw {
  kind: "misfit" | "jump";
  from: number;
  to: number;
  /** What the samples show. */
  seen: number;
  /** What the error may be, between the nodes too. */
  error: number;
}

/** The chance that a scan of pure noise reports a flaw. */
const FALSE_ALARM = 1e-3;
/** At a kink or a singular end, the error between nodes is up to about this many times the residual at them. */
const BETWEEN_NODES = 2.5;
/** A step is a jump if it departs from the local slope this many times more than the three steps on either side. */
const JUMP_STEEPNESS = 4;

/** Averaged over blocks, a merely steep stretch can pass for a step, so it must stand out by this many more deviations. */
const COARSE_MARGIN = 2;

/** A quarter of a gap that holds this share of its step is a cliff. */
const CLIFF_SHARE = 0.5;

const alarmLevel = (data: Observations, dof: number): number => studentLevel(FALSE_ALARM / data.t.length, dof);

/** The stretches, of any width, whose residuals are too large to be noise. */
export function findMisfits(residuals: Observations, dof: number): Flaw[] {
  const level = alarmLevel(residuals, dof);
  const flaws: Flaw[] = [];
  for (const { t, y, variance } of scalesOf(residuals, 4)) {
    for (let i = 0; i < t.length; i++) {
      if (y[i] * y[i] <= level * level * variance[i]) continue;
      const seen = Math.abs(y[i]);
      const error = Math.max(BETWEEN_NODES * (seen - 2 * Math.sqrt(variance[i])), 1.5 * seen);
      flaws.push({ kind: "misfit", from: t[i - 1] ?? -1, to: t[i + 1] ?? 1, seen, error });
    }
  }
  return flaws;
}

/** The steps that a polynomial takes within a quarter of one gap: the nodes cannot have told it which quarter. */
export function findCliffs(coefficients: Float64Array, data: Observations, dof: number): Flaw[] {
  const { t, y, variance } = data;
  const level = alarmLevel(data, dof);
  const step = (i: number): number => Math.abs(y[i + 1] - y[i]);
  const isCliff = (i: number): boolean => {
    const values = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((k) => clenshaw(coefficients, t[i] + (k / 8) * (t[i + 1] - t[i])));
    return values.slice(2).some((value, k) => Math.abs(value - values[k]) > CLIFF_SHARE * step(i));
  };
  const stands = (i: number): boolean =>
    step(i) > Math.max(step(i - 1), step(i + 1), level * Math.sqrt(variance[i] + variance[i + 1]));
  return indicesWhere(t.length - 2, (i) => i > 0 && stands(i) && isCliff(i)).map((i) => ({
    kind: "jump",
    from: t[i],
    to: t[i + 1],
    seen: step(i),
    error: 1.1 * step(i),
  }));
}

/**
 * The steps that no nodes resolve, at the finest scale that shows any. A fit can pass through such a step without
 * a residual, but nothing says where in the gap f takes it.
 */
export function findJumps(data: Observations, dof: number): Flaw[] {
  const level = alarmLevel(data, dof);
  for (const { t, y, variance } of scalesOf(data, 16)) {
    const slope = (i: number): number => (y[i + 1] - y[i]) / (t[i + 1] - t[i]);
    const flaws: Flaw[] = [];
    for (let i = 3; i + 4 < t.length; i++) {
      const width = t[i + 1] - t[i];
      const trend = (slope(i - 3) + slope(i - 2) + slope(i - 1) + slope(i + 1) + slope(i + 2) + slope(i + 3)) / 6;
      const seen = Math.abs(slope(i) - trend) * width;
      const noise = Math.sqrt(variance[i] + variance[i + 1]);
      const dwarfs = (offset: number): boolean => seen > JUMP_STEEPNESS * Math.abs(slope(i + offset) - trend) * width;
      if (seen <= (level + (t === data.t ? 0 : COARSE_MARGIN)) * noise || ![-3, -2, -1, 1, 2, 3].every(dwarfs))
        continue;
      flaws.push({ kind: "jump", from: t[i], to: t[i + 1], seen, error: 1.1 * seen + 2 * noise });
    }
    if (flaws.length > 0) return flaws;
  }
  return [];
}
