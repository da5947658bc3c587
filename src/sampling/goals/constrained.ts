import { distance, norm } from "../../math/linear/vectors.ts";
import { Random } from "../../math/statistics/random.ts";
import { twoSidedLevel } from "../../math/statistics/tails.ts";
import type { Field, Site } from "../../models/field.ts";
import type { Answered, Interval } from "../../results/found.ts";
import type { Coordinates } from "../../space/space.ts";
import { evenlyChosen } from "./candidates.ts";
import { choicesAmong, otherChoices } from "./choices.ts";
import { breed, distinctPoints } from "./evolve.ts";
import { excessOver, type Limits } from "./limits.ts";
import { padded } from "./regions.ts";
import { rangeAt } from "./search.ts";
import { CONSTRAINED, EVOLUTION } from "./tuning.ts";

/** A point that was tried as the answer. */
interface Trial {
  x: Coordinates;
  value: number;
  /** Each constraint's output there. */
  sites: Site[];
  /** How many deviations it is short of surely meeting them all. At most 0 if it does. */
  shortfall: number;
  /** Whether the samples leave it open that it meets them. */
  mayMeet: boolean;
  isSafe: boolean;
}

/**
 * The least point among those that surely meet the constraints, and at which runs do not fail. If there is none, it is the
 * likeliest to. Its box holds the points that may meet them and are not surely worse.
 */
export function findConstrained(objective: Field, { constraints, tried, failures }: Limits, chance: number): Answered {
  const { space } = objective;
  const random = new Random(0);
  const deviationAt = ({ own, loose, slack }: Site): number =>
    Math.hypot(norm(own) + CONSTRAINED.distrust * (norm(loose) - norm(own)), slack);
  const levels = constraints.map(({ field }) => twoSidedLevel(Math.min(1, 2 * chance), field.dof));
  const attempt = (points: Coordinates[]): Trial[] => {
    const [values, all] = [objective.valuesAt(points), constraints.map(({ field }) => field.sitesAt(points))];
    return points.map((x, i) => {
      const sites = all.map((own) => own[i]);
      const beyond = (side: number): number[] =>
        sites.map((site, k) => {
          const margin = levels[k] * deviationAt(site) + constraints[k].field.unseenError(chance);
          return (
            excessOver(constraints[k], site.value, side * margin) / (deviationAt(site) || Number.MIN_VALUE ** 0.25)
          );
        });
      // Where several limits bind, their risks add up.
      const binding = beyond(1).filter((excess) => excess > -1).length;
      const mayMeet = Math.max(...beyond(-CONSTRAINED.doubt)) <= 0 && (failures?.isPossible(x) ?? true);
      return {
        x,
        value: values[i],
        sites,
        shortfall: Math.max(0, ...beyond(1 + CONSTRAINED.perLimit * Math.log(binding || 1))),
        mayMeet,
        isSafe: failures?.isSafe(x) ?? true,
      };
    });
  };
  const ranked = (some: Trial[]): Trial[] =>
    some.toSorted((a, b) => Number(b.isSafe) - Number(a.isSafe) || a.shortfall - b.shortfall || a.value - b.value);
  const trials = attempt(
    distinctPoints(
      [...evenlyChosen(tried, 5 * CONSTRAINED.first), ...evenlyChosen(objective.grid, CONSTRAINED.first)].map(
        space.snap,
      ),
    ),
  );
  const brood = CONSTRAINED.brood * Math.min(space.dimension, 6);
  for (let generation = 0; generation < CONSTRAINED.generations; generation++) {
    // Early on, every other generation looks among the better points that are nearly sure, where a narrow stretch may be.
    const [{ value: toBeat }] = ranked(trials);
    const better =
      generation % 2 === 1 && generation < CONSTRAINED.generations / 2
        ? trials.filter(({ value }) => value < toBeat)
        : [];
    const parents = ranked(better.length > 0 ? better : trials)
      .slice(0, CONSTRAINED.parents)
      .map(({ x }) => x);
    trials.push(
      ...attempt(distinctPoints(breed(parents, brood, 0.5 * CONSTRAINED.shrink ** generation, space, random))),
    );
  }

  const [best] = ranked(trials);
  const [site] = objective.sitesAt([best.x]);
  // The answer is the best of many, and so is more often too good than its own error allows.
  const level = twoSidedLevel(chance / CONSTRAINED.places, objective.dof);
  const yInterval = rangeAt(site, level, objective.unseenError(chance));
  const contenders = (some: Trial[]): Coordinates[] => {
    const open = some.filter(({ mayMeet }) => mayMeet).map(({ x }) => x);
    const isClose = (other: Site): boolean =>
      other.value - site.value <= level * distance(other.loose, site.loose) + other.slack + site.slack;
    return open.length > 0
      ? objective
          .sitesAt(open)
          .filter(isClose)
          .map(({ x }) => x)
      : [];
  };
  const plausible = [best.x, ...contenders(evenlyChosen(trials, CONSTRAINED.first))];
  for (let generation = 0; generation < CONSTRAINED.widenings; generation++) {
    const outermost = boxAround(plausible).flatMap((ends, j) =>
      ends.map((end) => plausible.find((x) => x[j] === end) as Coordinates),
    );
    plausible.push(
      ...contenders(attempt(distinctPoints(breed(outermost, 2 * brood, 0.4 / 2 ** generation, space, random)))),
    );
  }
  const swapped = evenlyChosen(plausible, CONSTRAINED.parents).flatMap((x) => otherChoices(x, space));
  if (swapped.length > 0) plausible.push(...contenders(attempt(distinctPoints(swapped))));
  const outputs = constraints.map(({ output, link, field }, k) => {
    const ends = rangeAt(best.sites[k], twoSidedLevel(chance, field.dof), field.unseenError(chance));
    return [output, { y: link.fromScale(best.sites[k].value), yInterval: ends.map(link.fromScale) }];
  });
  return {
    x: [...best.x],
    interval: padded(boxAround(plausible), space, (width) => EVOLUTION.padding * width),
    ...choicesAmong(plausible, space),
    y: site.value,
    yInterval,
    ...(constraints.length > 0 && { certain: best.shortfall === 0, outputs: Object.fromEntries(outputs) }),
  };
}

function boxAround(points: readonly Coordinates[]): Interval[] {
  return points[0].map((_, j) => [Math.min(...points.map((x) => x[j])), Math.max(...points.map((x) => x[j]))]);
}
