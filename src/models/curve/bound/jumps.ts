import { clenshaw } from "../../../math/chebyshev/series.ts";
import { indicesWhere } from "../../../math/statistics/arrays.ts";
import type { Observations } from "../regression/observations.ts";
import { scalesOf } from "./blocks.ts";
import { alarmLevel, type LocalError } from "./local-errors.ts";

/** A step is a jump if it is this many times larger than every bend in this many steps on either side. */
const DOMINANCE = 4;
const NEIGHBOURS = 8;
/** Two bends that must both stand out need do so by this much less than one. */
const BOTH_SIDES = 1.5;
/** This share of the noise that a neighbouring bend may have is not held against a jump. */
const DISCOUNT = 0.7;
/** A step this many times the least that one scale can show is plain at the scale below. */
const FINER_SCALE_SEES = 3;
/** A quarter of a gap that holds this share of the gap's step is a cliff. */
const CLIFF_SHARE = 0.5;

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
      const isNews = scale.t === data.t || seen < FINER_SCALE_SEES * level * stepNoise(scale, i);
      if (seen > 0 && isNews) localErrors.push(jumpError(scale, i, seen));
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
    // A polynomial that is only as accurate as its noisy nodes has slopes of its own among the quiet ones.
    const takesStep = Math.abs(eighths[8] - eighths[0] - (y[i + 1] - y[i])) <= step(i) / 2;
    return takesStep && eighths.slice(2).some((value, k) => Math.abs(value - eighths[k]) > CLIFF_SHARE * step(i));
  };
  const cliffs = indicesWhere(t.length - 2, (i) => i > 0 && standsOut(i) && isCliff(i));
  return cliffs.map((i) => jumpError(data, i, step(i)));
}

/** The size of the jump after observation i, or 0 if there is none. */
function jumpAt(data: Observations, i: number, level: number): number {
  const into = bend(data, i - 1);
  const outOf = bend(data, i);
  // The slope must leave those on both sides the same way. At a kink it lies between them.
  if (!(into * outOf < 0 && Number.isFinite(into * outOf))) return 0;
  const seen = Math.min(Math.abs(into), Math.abs(outOf)) * width(data, i);
  if (!(seen > level * stepNoise(data, i))) return 0;
  if (Math.min(Math.abs(into) / bendNoise(data, i - 1), Math.abs(outOf) / bendNoise(data, i)) <= level / BOTH_SIDES)
    return 0;

  for (let j = Math.max(0, i - NEIGHBOURS); j < i + NEIGHBOURS && j + 2 < data.t.length; j++) {
    if (j === i - 1 || j === i) continue;
    // What this bend would amount to over the wider of its own span and the jump's.
    const span = (width(data, j) + width(data, j + 1)) / 2;
    const size =
      (Math.abs(bend(data, j)) - DISCOUNT * bendNoise(data, j)) * span * Math.max(1, width(data, i) / span) ** 2;
    if (DOMINANCE * size > seen) return 0;
  }
  return seen;
}

function width({ t }: Observations, i: number): number {
  return t[i + 1] - t[i];
}

/** The change in slope from step i to the next. */
function bend(data: Observations, i: number): number {
  const { y } = data;
  return (y[i + 2] - y[i + 1]) / width(data, i + 1) - (y[i + 1] - y[i]) / width(data, i);
}

function bendNoise(data: Observations, i: number): number {
  return stepNoise(data, i) / width(data, i) + stepNoise(data, i + 1) / width(data, i + 1);
}

function stepNoise({ variance }: Observations, i: number): number {
  return Math.sqrt(variance[i] + variance[i + 1]);
}

/** A polynomial passes between the two levels, give or take its overshoot. */
function jumpError(data: Observations, i: number, seen: number): LocalError {
  return { kind: "jump", from: data.t[i], to: data.t[i + 1], seen, error: 1.1 * seen + 2 * stepNoise(data, i) };
}
