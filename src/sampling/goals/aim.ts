import { LINKS, type YScale } from "../../math/link.ts";
import { indicesWhere, pick } from "../../math/statistics/arrays.ts";
import { type Field, jointOf, type Site } from "../../models/field.ts";
import type { Found, Goal, Interval } from "../../results/found.ts";
import type { Plan } from "../../samples/samples.ts";
import { type Coordinates, Space } from "../../space/space.ts";
import { quote, type Warning } from "../../warnings.ts";
import type { Sampler } from "../sampler.ts";
import { findConstrained } from "./constrained.ts";
import { findCrossings } from "./crossings.ts";
import { designFor } from "./design.ts";
import { planByKnowledge } from "./knowledge/knowledge-gradient.ts";
import type { Limits } from "./limits.ts";
import { findMinimum } from "./minimum.ts";
import { hull, overlap } from "./regions.ts";
import type { Search } from "./search.ts";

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
  plan(total: number, sampler: Sampler): Plan;
}

const INFEASIBLE: Warning = {
  code: "infeasible",
  message:
    "No x meets the constraints with the stated confidence, so `found` has the likeliest. Relax a limit, widen the region, or raise the budget.",
};

/** The field whose minimum a goal seeks. */
export function objectiveOf(goal: Goal, field: Field): Field {
  return goal.type === "maximum" ? negated(field) : field;
}

export function aimAt(goal: Goal, field: Field, yScale: YScale | undefined, chance: number, limits?: Limits): Aim {
  const { space, breaks = [] } = field;
  const { toScale, fromScale } = LINKS[yScale ?? "linear"];
  const sign = goal.type === "maximum" ? -1 : 1;
  // f crosses a level between steps too.
  const objective = objectiveOf(goal, field);
  const free = (): Search =>
    goal.type === "crossing"
      ? findCrossings(field, toScale(goal.level), new Space(space.variables, (x) => x), chance)
      : findMinimum(objective, space, chance);
  const unlimited = limits?.constraints.length ? undefined : free();
  // Failures elsewhere leave the answer as it is.
  const search = unlimited && (limits?.failures?.isSafe(unlimited.found[0].x) ?? true) ? unlimited : undefined;
  const answers = search
    ? search.found.filter(({ x }) => limits?.failures?.isSafe(x) ?? true)
    : [findConstrained(objective, limits as Limits, chance)];
  const { doubts = [] } = search ?? {};
  const inY = (value: number): number =>
    goal.type === "crossing" && value === toScale(goal.level) ? goal.level : fromScale(sign * value);
  const found = withBreaks(answers, breaks);
  const isInfeasible = goal.type !== "crossing" && found[0].certain === false;
  const shortfall = Math.max(shortfallOf([...found, ...doubts], goal), isInfeasible && goal.tolerance ? 2 : 0);
  return {
    found: found.map(({ y, yInterval, ...place }) => {
      const ends = yInterval.map(inY);
      return { ...place, y: inY(y), yInterval: [Math.min(...ends), Math.max(...ends)] };
    }),
    shortfall,
    warnings: isInfeasible ? [INFEASIBLE] : doubtWarning(doubts, space),
    wantsSamples: found.length + doubts.length > 0 && (goal.tolerance === undefined || shortfall > 1),
    plan: (total, sampler) =>
      search && !limits
        ? planFor(search, field, total, sampler)
        : planByKnowledge(objective, limits as Limits, total, sampler),
  };
}

function planFor({ needs, candidates }: Search, field: Field, total: number, sampler: Sampler): Plan {
  const { labels, emptyNodes } = sampler;
  const failed = new Set(Array.from(emptyNodes, (node) => labels.pointOf(node).join()));
  const usable = (places: Site[]): Coordinates[] =>
    places.flatMap(({ x }) => field.space.stepsAround(x)).filter((x) => !failed.has(x.join()));
  const { contrasts, places } = needs();
  const near = usable(places);
  const sites = [...new Set(candidates.at(near.length > 0 ? near : usable(candidates.all)))];
  const count = designFor(contrasts, sites, field.noiseAt(sites.map(({ x }) => x)), total);
  const chosen = indicesWhere(sites.length, (i) => count[i] > 0);
  return { x: Float64Array.from(chosen, (i) => labels.of(sites[i].x)), count: pick(count, chosen) };
}

function negated(field: Field): Field {
  return {
    ...field,
    valuesAt: (points) => field.valuesAt(points).map((value) => -value),
    sitesAt: (points) => field.sitesAt(points).map((site) => ({ ...site, value: -site.value })),
    jointAt(points) {
      const { mean, covariance } = jointOf(field, points);
      return { mean: mean.map((value) => -value), covariance };
    },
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
