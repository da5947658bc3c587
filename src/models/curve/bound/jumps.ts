import { clenshaw } from "../../../math/chebyshev/series.ts";
import { indicesWhere } from "../../../math/statistics/arrays.ts";
import type { Observations } from "../regression/observations.ts";
import { JUMP } from "../tuning.ts";
import { scalesOf } from "./blocks.ts";
import { alarmLevel, type LocalError } from "./local-errors.ts";

/**
 * The steps that no nodes resolve, at the finest scale that shows any. A fit can pass through such a step without
 * a residual, but nothing says where in the gap f takes it. Outliers get some of the `inflation` of a `FittedData`.
 */
export function findJumps(data: Observations, inflation: Float64Array, dof: number): LocalError[] {
  const variance = data.variance.map((stated, i) => stated * Math.sqrt(inflation[i]));
  const level = alarmLevel(data, dof);
  for (const scale of scalesOf({ ...data, variance }, 16)) {
    const localErrors: LocalError[] = [];
    for (let i = 2; i + 3 < scale.t.length; i++) {
      const seen = jumpAt(scale, i, level);
      // A step that a finer scale would have shown, and did not, is only steep.
      const isNew = scale.t === data.t || seen < JUMP.finerScale * level * stepNoise(scale, i);
      if (seen > 0 && isNew) localErrors.push(jumpError(scale, i, seen));
    }
    if (localErrors.length > 0) return localErrors;
  }
  return [];
}

/** The steps that a polynomial takes within a quarter of one gap: the nodes cannot have told it which quarter. */
export function findCliffs(coefficients: Float64Array, data: Observations, dof: number): LocalError[] {
  const { t, y } = data;
  const level = alarmLevel(data, dof);
  const step = (i: number): number => Math.abs(y[i + 1] - y[i]);
  const standsOut = (i: number): boolean => step(i) > Math.max(step(i - 1), step(i + 1), level * stepNoise(data, i));
  const isCliff = (i: number): boolean => {
    const eighths = Array.from({ length: 9 }, (_, k) => clenshaw(coefficients, t[i] + (k / 8) * (t[i + 1] - t[i])));
    // Among precise nodes, a fit can have steep slopes that are not in the data.
    const takesStep = Math.abs(eighths[8] - eighths[0] - (y[i + 1] - y[i])) <= step(i) / 2;
    return takesStep && eighths.slice(2).some((value, k) => Math.abs(value - eighths[k]) > JUMP.cliffShare * step(i));
  };
  const cliffs = indicesWhere(t.length - 2, (i) => i > 0 && standsOut(i) && isCliff(i));
  return cliffs.map((i) => jumpError(data, i, step(i)));
}

/** The size of the jump after observation i, or 0 if there is none. */
function jumpAt(data: Observations, i: number, level: number): number {
  const into = slopeChange(data, i - 1);
  const outOf = slopeChange(data, i);
  // The slope must leave those on both sides the same way. At a kink it lies between them.
  if (!(into * outOf < 0 && Number.isFinite(into * outOf))) return 0;
  const seen = Math.min(Math.abs(into), Math.abs(outOf)) * width(data, i);
  if (!(seen > level * stepNoise(data, i))) return 0;
  const weaker = Math.min(Math.abs(into) / slopeChangeNoise(data, i - 1), Math.abs(outOf) / slopeChangeNoise(data, i));
  if (weaker <= level / JUMP.bothSides) return 0;

  for (let j = Math.max(0, i - JUMP.neighbours); j < i + JUMP.neighbours && j + 2 < data.t.length; j++) {
    if (j === i - 1 || j === i) continue;
    // What this change of slope would amount to over the wider of its own span and the jump's.
    const span = (width(data, j) + width(data, j + 1)) / 2;
    const size =
      (Math.abs(slopeChange(data, j)) - JUMP.discount * slopeChangeNoise(data, j)) *
      span *
      Math.max(1, width(data, i) / span) ** 2;
    if (JUMP.dominance * size > seen) return 0;
  }
  return seen;
}

function width({ t }: Observations, i: number): number {
  return t[i + 1] - t[i];
}

/** The change in slope from step i to the next. */
function slopeChange(data: Observations, i: number): number {
  const { y } = data;
  return (y[i + 2] - y[i + 1]) / width(data, i + 1) - (y[i + 1] - y[i]) / width(data, i);
}

function slopeChangeNoise(data: Observations, i: number): number {
  return stepNoise(data, i) / width(data, i) + stepNoise(data, i + 1) / width(data, i + 1);
}

function stepNoise({ variance }: Observations, i: number): number {
  return Math.sqrt(variance[i] + variance[i + 1]);
}

/** A polynomial passes between the two levels, give or take its overshoot. */
function jumpError(data: Observations, i: number, seen: number): LocalError {
  return { kind: "jump", from: data.t[i], to: data.t[i + 1], seen, error: 1.1 * seen + 2 * stepNoise(data, i) };
}
