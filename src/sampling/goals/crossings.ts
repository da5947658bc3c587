import { norm } from "../../math/linear/vectors.ts";
import { largest } from "../../math/statistics/arrays.ts";
import type { Field } from "../../models/field.ts";
import type { Found } from "../../results/found.ts";
import type { Coordinates, Space } from "../../space/space.ts";
import { type Candidate, Candidates, deviationsIn, evenlyChosen } from "./candidates.ts";
import { descend, localMinimaAlong } from "./descend.ts";
import { findIntervals, type PlausibleInterval } from "./intervals.ts";
import { type Contrast, chanceOfError, rangeAt, type Search } from "./search.ts";
import { GREEDY_DESIGN, TOUCH } from "./tuning.ts";

/** The intervals in which the samples cannot tell f from the level. Each true crossing is in one, unless the error there is rare. */
export function findCrossings(field: Field, level: number, space: Space, chance: number): Search {
  const unseen = field.unseenError(chance);
  const gapsAt = (points: readonly Coordinates[]): Float64Array => field.valuesAt(points).map((value) => value - level);
  const points = withExtrema(field.grid, gapsAt, space);
  const roots = bracketRoots(points, gapsAt, space);
  const onRoots = new Set(roots.flat().map(([x]) => x));
  const judge = (fresh: Candidate[]): void => {
    // At a jump across the level, neither side is near it.
    for (const site of fresh.filter(({ x }) => !onRoots.has(x[0])))
      site.statistic = deviationsIn(Math.abs(site.value - level), site.slack + unseen, norm(site.loose));
  };
  const candidates = new Candidates(field, space, { judge, errorAt: ({ loose }) => loose }, chance);
  candidates.at([...points, ...roots.flat()]);
  const intervals = findIntervals(candidates, space);

  const rootsIn = ({ box: [[low, high]] }: PlausibleInterval): [Coordinates, Coordinates][] =>
    roots.filter(([, [x]]) => x >= low && x <= high);
  const nearestIn = ({ members }: PlausibleInterval): Candidate =>
    members.reduce((a, b) => (Math.abs(b.value - level) < Math.abs(a.value - level) ? b : a));
  const isCertain = ({ before, after }: PlausibleInterval): boolean =>
    before !== undefined && after !== undefined && before.value < level !== after.value < level;
  const foundIn = (interval: PlausibleInterval): Found<number[]> => {
    const [{ box }, own, nearest] = [interval, rootsIn(interval), nearestIn(interval)];
    const sides = own.length > 0 ? candidates.at(own[own.length >> 1]) : [nearest];
    const ends = sides.flatMap((site) => rangeAt(site, candidates.level, unseen));
    return {
      x: [...sides[sides.length - 1].x],
      interval: box,
      y: own.length > 0 ? level : nearest.value,
      yInterval: [Math.min(...ends), Math.max(...ends)],
      certain: isCertain(interval),
    };
  };
  const needs = (): ReturnType<Search["needs"]> => {
    const contrasts = contrastsAmong(candidates, level, space);
    return { contrasts, places: contrasts.map(({ at }) => at) };
  };
  const nearest = intervals.map(nearestIn);
  const samplesWorth = field.noiseAt(nearest.map(({ x }) => x)).map((noise, k) => noise / norm(nearest[k].loose) ** 2);
  const isDoubt = (interval: PlausibleInterval, k: number): boolean =>
    !isCertain(interval) &&
    (samplesWorth[k] < TOUCH.samples * largest(samplesWorth) ||
      nearest[k].statistic > TOUCH.statistic * candidates.level);
  return {
    found: intervals.filter((interval, k) => !isDoubt(interval, k)).map(foundIn),
    doubts: intervals.filter(isDoubt).map(foundIn),
    needs,
    candidates,
  };
}

/**
 * The design shortens the expected length on which the estimate is on the wrong side of the level. That narrows each crossing,
 * and gives a doubtful interval the few samples that rule it out.
 */
function contrastsAmong(candidates: Candidates, level: number, space: Space): Contrast[] {
  const sorted = candidates.all.toSorted((a, b) => a.x[0] - b.x[0]);
  const contrasts = sorted.flatMap((at, i) => {
    const length = space.distance((sorted[i - 1] ?? at).x, (sorted[i + 1] ?? at).x);
    const deviations = (at.value - level) / norm(at.loose);
    const worth = (share: number): number => length * chanceOfError(deviations, share);
    return at.statistic < 2 * candidates.level ? [{ at, worth }] : [];
  });
  return evenlyChosen(contrasts, GREEDY_DESIGN.contrasts);
}

/** The rising grid with the estimate's own extrema, so that it is monotonic between any two points. */
function withExtrema(
  grid: Coordinates[],
  gapsAt: (points: readonly Coordinates[]) => Float64Array,
  space: Space,
): Coordinates[] {
  const extrema = [1, -1].flatMap((sign) => {
    const signed = (points: readonly Coordinates[]): Float64Array => gapsAt(points).map((gap) => sign * gap);
    return descend(signed, localMinimaAlong(grid, signed(grid), space), space);
  });
  return [...grid, ...extrema].sort((a, b) => a[0] - b[0]);
}

/** By bisection, the two nearest points on either side of each change of sign. */
function bracketRoots(
  points: Coordinates[],
  gapsAt: (points: readonly Coordinates[]) => Float64Array,
  space: Space,
): [Coordinates, Coordinates][] {
  const isBelow = Array.from(gapsAt(points), (gap) => gap < 0);
  const brackets = points
    .slice(1)
    .flatMap((right, i) => (isBelow[i] === isBelow[i + 1] ? [] : [{ left: points[i], right, rises: isBelow[i] }]));
  for (let halvings = 0; halvings < 53; halvings++) {
    const middles = brackets.map(({ left, right }) => space.moved(left, [space.between(left, right)[0] / 2]));
    for (const [k, gap] of gapsAt(middles).entries()) {
      const { left, right, rises } = brackets[k];
      if (middles[k][0] > left[0] && middles[k][0] < right[0])
        brackets[k][gap < 0 === rises ? "left" : "right"] = middles[k];
    }
  }
  return brackets.map(({ left, right }) => [left, right]);
}
