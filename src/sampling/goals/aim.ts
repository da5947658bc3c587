import type { Field, Point, Site } from "../../models/field.ts";
import type { Plan } from "../../samples/samples.ts";
import { quote, type Warning } from "../../warnings.ts";
import { LINKS, type YScale } from "../../math/link.ts";
import { indicesWhere, pick } from "../../math/statistics/arrays.ts";
import type { Sampling } from "../sampler.ts";
import { hull, overlap } from "./boxes.ts";
import { findCrossings } from "./crossings.ts";
import { designFor } from "./design.ts";
import type { Found, Goal, Interval } from "../../results/found.ts";
import { findMinimum } from "./minimum.ts";
import type { Search } from "./search.ts";
import { Space } from "../../space/space.ts";

/** What a goal needs of an estimate. */
export interface SearchInput {
  field: Field;
  /** Where samples may be taken. */
  space: Space;
  /** In one variable, the stretches that hold a jump or a kink. */
  breaks?: Interval[];
}

/** A goal's answer so far. */
export interface GoalAnswer {
  found: Found<number[]>[];
  /** How many times as far as the goal's tolerance the intervals reach from their x. 0 if it has none. */
  shortfall: number;
  warnings: Warning[];
}

export interface Aim extends GoalAnswer {
  /** Whether there is a place to aim at, and no tolerance that is met there already. */
  wantsSamples: boolean;
  /** The `total` samples that would narrow it down most. */
  plan(total: number, sampler: Sampling): Plan;
}

export function aimAt(goal: Goal, input: SearchInput, yScale: YScale | undefined, chance: number): Aim {
  const { field, space, breaks = [] } = input;
  const { toScale, fromScale } = LINKS[yScale ?? "linear"];
  const sign = goal.type === "maximum" ? -1 : 1;
  // f crosses a level between steps too.
  const search =
    goal.type === "crossing"
      ? findCrossings(field, toScale(goal.level), new Space(space.domains), chance)
      : findMinimum(sign < 0 ? negated(field) : field, space, chance);
  const { doubts = [] } = search;
  const inY = (value: number): number =>
    goal.type === "crossing" && value === toScale(goal.level) ? goal.level : fromScale(sign * value);
  const found = withBreaks(search.found, breaks);
  const shortfall = shortfallOf([...found, ...doubts], goal);
  return {
    found: found.map(({ y, yInterval, ...place }) => {
      const ends = yInterval.map(inY);
      return { ...place, y: inY(y), yInterval: [Math.min(...ends), Math.max(...ends)] };
    }),
    shortfall,
    warnings: doubtWarning(doubts, space),
    wantsSamples: found.length + doubts.length > 0 && (goal.tolerance === undefined || shortfall > 1),
    plan: (total, sampler) => planFor(search, input, total, sampler),
  };
}

function planFor({ needs, candidates }: Search, { field, space }: SearchInput, total: number, sampler: Sampling): Plan {
  const barren = new Set(sampler.barren.map((x) => x.join()));
  const usable = (places: Site[]): Point[] =>
    places.flatMap(({ x }) => space.stepsAround(x)).filter((x) => !barren.has(x.join()));
  const { contrasts, places } = needs();
  const near = usable(places);
  const sites = [...new Set(candidates.at(near.length > 0 ? near : usable(candidates.all)))];
  const count = designFor(contrasts, sites, field.noiseAt(sites.map(({ x }) => x)), total);
  const chosen = indicesWhere(sites.length, (i) => count[i] > 0);
  return { x: Float64Array.from(chosen, (i) => sampler.nodeAt(sites[i].x)), count: pick(count, chosen) };
}

function negated(field: Field): Field {
  return {
    ...field,
    valuesAt: (points) => field.valuesAt(points).map((value) => -value),
    sitesAt: (points) => field.sitesAt(points).map((site) => ({ ...site, value: -site.value })),
  };
}

/** An answer that reaches a break may be anywhere that the break is. Answers that then overlap are one, and the first stands for it. */
function withBreaks(found: Found<number[]>[], breaks: Interval[]): Found<number[]>[] {
  const joined: Found<number[]>[] = [];
  for (const own of found) {
    const interval = breaks.reduce(
      (box, span) => (overlap(own.interval, [span]) ? hull(box, [span]) : box),
      own.interval,
    );
    const other = joined.find((earlier) => overlap(earlier.interval, interval) && breaks.length > 0);
    if (other) other.interval = hull(other.interval, interval);
    else joined.push({ ...own, interval });
  }
  return joined;
}

function shortfallOf(found: readonly Found<number[]>[], { tolerance = Infinity }: Goal): number {
  const toleranceOf = (j: number): number => (Array.isArray(tolerance) ? tolerance[j] : tolerance);
  return found
    .flatMap(({ x, interval }) => interval.map(([low, high], j) => Math.max(x[j] - low, high - x[j]) / toleranceOf(j)))
    .reduce((most, ratio) => Math.max(most, ratio), 0);
}

function doubtWarning(doubts: readonly Found<number[]>[], { domains: [domain] }: Space): Warning[] {
  if (doubts.length === 0) return [];
  const named = doubts.map(({ interval: [ends] }) => `[${ends.map((x) => quote(x, domain)).join(", ")}]`);
  const message =
    `The samples are too few to rule out that f also reaches the level in ${named.join(" or ")}. ` +
    "Resume with a larger budget to settle it.";
  return [{ code: "possible-crossing", message }];
}
