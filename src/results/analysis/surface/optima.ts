import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { seriesAt } from "../../../math/chebyshev/series.ts";
import { factorise, solveLower, solveUpper } from "../../../math/linear/cholesky.ts";
import { scaled } from "../../../math/linear/vectors.ts";
import { clamp, smallest, tabulate } from "../../../math/statistics/arrays.ts";
import { probesIn } from "../../../models/probes.ts";
import type { Steps } from "../../../space/variable.ts";
import { SparseSeries } from "../../forms/sparse-series.ts";
import { outline } from "../outline.ts";
import { Polynomial } from "../polynomial.ts";
import { GridEvaluator } from "./grid.ts";
import { nearestStep } from "./steps.ts";

/** Eight to a wave of the highest term. */
const POINTS_PER_DEGREE = 4;
/** In more variables a grid would have too few points along each, and points that fill the box take its place. */
const MOST_ON_A_GRID = 6;
const DESCENTS = 64;
const SWEPT = 6;
const MOST_SWEEPS = 8;
const MOST_MOVES = 100;

interface Place {
  t: number[];
  value: number;
}

/**
 * Where on the cube p is least and greatest. Newton's method descends from the lowest dips of a grid. Where the grid
 * had to be coarser than the degrees ask, it may miss a dip, so the best are then moved to the least point of the whole
 * line along each variable.
 */
export function findOptima(series: SparseSeries, steps: readonly Steps[]): Record<"minimum" | "maximum", number[]> {
  const shape = series.shape();
  const { coefficients, indices, degrees } = shape;
  // A variable of degree 1 is best at one of its ends.
  const wanted = degrees.map((degree) => (degree < 2 ? degree + 1 : POINTS_PER_DEGREE * degree + 1));
  const starts =
    wanted.filter((count) => count > 1).length > MOST_ON_A_GRID
      ? lowestProbes(shape, steps)
      : dipsOnGrid(shape, wanted, steps);

  const [minimum, maximum] = [1, -1].map((sign) => {
    const signed = (value: number): number => sign * value;
    const p = new SparseSeries(coefficients.map(signed), indices);
    const bottoms = starts(sign).map((t) => descend(p, t, steps));
    const distinct = lowestFirst(bottoms).filter(({ value }, i, all) => i === 0 || value > all[i - 1].value + 1e-12);
    return lowestFirst(distinct.slice(0, SWEPT).map((place) => sweep(p, place, steps)))[0].t;
  });
  return { minimum, maximum };
}

/** Where to descend from, for p times a sign. */
type Starts = (sign: number) => number[][];

function dipsOnGrid(p: SparseSeries, wanted: number[], steps: readonly Steps[]): Starts {
  const grid = new GridEvaluator(p);
  const axes = grid
    .afforded(wanted)
    .map((count, j) => Float64Array.from(new Set(chebyshevPoints(count).map((t) => nearestStep(steps[j], t)))));
  const values = grid.on(axes);
  return (sign) => lowestDips(scaled(values, sign), axes);
}

function lowestProbes(p: SparseSeries, steps: readonly Steps[]): Starts {
  const probes = probesIn(steps.length);
  const points = Array.from(probes[0], (_, i) => probes.map((t, j) => nearestStep(steps[j], t[i])));
  return (sign) =>
    lowestFirst(points.map((t) => ({ t, value: sign * p.at(t) })))
      .slice(0, DESCENTS / 4)
      .map(({ t }) => t);
}

function lowestFirst(places: Place[]): Place[] {
  return places.toSorted((one, other) => one.value - other.value);
}

/** The lowest of the points that have no lower neighbour. Of a level stretch, only the first counts. */
function lowestDips(values: Float64Array, axes: Float64Array[]): number[][] {
  const strides = axes.map((_, j) => axes.slice(j + 1).reduce((points, axis) => points * axis.length, 1));
  const stepOf = (i: number, j: number): number => Math.floor(i / strides[j]) % axes[j].length;
  const isDip = (i: number): boolean => {
    for (let j = axes.length - 1; j >= 0; j--) {
      const step = stepOf(i, j);
      if (step > 0 && values[i - strides[j]] <= values[i]) return false;
      if (step < axes[j].length - 1 && values[i + strides[j]] < values[i]) return false;
    }
    return true;
  };
  const dips: number[] = [];
  for (let i = 0; i < values.length; i++) if (isDip(i)) dips.push(i);
  dips.sort((one, other) => values[one] - values[other]);
  return dips.slice(0, DESCENTS).map((i) => axes.map((axis, j) => axis[stepOf(i, j)]));
}

/** Newton's method with Levenberg's damping, in the continuous variables that no face of the cube holds back. */
function descend(p: SparseSeries, start: number[], steps: readonly Steps[]): Place {
  let here = { t: start, value: p.at(start) };
  for (let moves = 0, damping = 1e-6; moves < MOST_MOVES; moves++, damping /= 10) {
    const { t, value } = here;
    const { gradient: slopes, hessian: curvatures } = p.derivativesAt(t, 2);
    const free = [...t.keys()].filter((j) => !steps[j] && (Math.abs(t[j]) < 1 || t[j] * slopes[j] > 0));
    const size = free.length;
    const hessian = new Float64Array(size * size);
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) hessian[i * size + j] = curvatures[free[i]][free[j]];

    for (; ; damping *= 10) {
      const factor = { entries: hessian.slice(), size };
      factorise(factor, new Float64Array(size).fill(damping));
      const downhill = tabulate(size, (i) => -slopes[free[i]]);
      const move = solveUpper(factor, solveLower(factor, downhill));
      const next = t.map((at, j) => clamp(at + (move[free.indexOf(j)] ?? 0), -1, 1));
      if (damping === Infinity || move.every((length) => Math.abs(length) < 1e-12)) return here;
      const there = { t: next, value: p.at(next) };
      if (there.value < value) {
        here = there;
        break;
      }
    }
  }
  return here;
}

function sweep(p: SparseSeries, start: Place, steps: readonly Steps[]): Place {
  let best = start;
  for (let sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
    const before = best;
    for (const j of best.t.keys()) {
      const [line, own] = [p.line(j, best.t), steps[j]];
      const { knots, values } = own ? { knots: own, values: seriesAt(line, own) } : outline(new Polynomial(line));
      const t = best.t.with(j, knots[values.indexOf(smallest(Float64Array.from(values)))]);
      if (p.at(t) < best.value - 1e-12) best = descend(p, t, steps);
    }
    if (best === before) break;
  }
  return best;
}
