import { clamp } from "../../math/statistics/arrays.ts";
import type { Field } from "../../models/field.ts";
import type { Found } from "../../results/found.ts";
import type { Space } from "../../space/space.ts";
import { Candidates, type Cluster, lowest } from "./candidates.ts";
import { apart, findClouds } from "./clouds.ts";
import { descend, dipsAlong } from "./descend.ts";
import { DRAWS, drawMinima } from "./draws.ts";
import { Race } from "./race.ts";
import { contrastsOfRegret } from "./regret.ts";
import { rangeAt, type Search } from "./search.ts";
import { findStretches } from "./stretches.ts";

/** In several variables, the search descends from so many points of the grid. */
const DESCENTS = 12;
/** A smooth curve rounds off a sharp tip, so the value may lie this many times further below it than above. Empirical. */
const SHARPER = 1.75;

/** The regions that may hold the minimum, likeliest first. */
export function findMinimum(field: Field, space: Space, chance: number): Search {
  const grid = [...new Map(field.grid.map(space.snap).map((x) => [x.join(), x])).values()];
  const values = field.valuesAt(grid);
  const spacing = 3 / grid.length ** (1 / space.domains.length);
  const isLine = space.domains.length === 1;
  const starts = isLine
    ? dipsAlong(grid, values, space)
    : apart(
        grid.map((x, i) => ({ x, t: space.toCube(x), value: values[i], step: spacing / 4 })),
        2 * spacing,
        DESCENTS,
      );
  const candidates = new Candidates(field, space, new Race(), chance);
  const dips = candidates.at(descend(field.valuesAt, starts, space));
  candidates.at(grid);
  const regions = (isLine ? findStretches(candidates, space) : findClouds(candidates, space, spacing)).sort(
    (a, b) => lowest(a.members).value - lowest(b.members).value,
  );

  const unseen = field.unseenError(chance);
  const members = regions.flatMap((region) => region.members);
  // The lowest of many estimates is too low, by about the error that would decide between them again.
  const curse = -drawMinima(members, "own").reduce((total, { error }) => total + error / DRAWS, 0);
  const foundIn = ({ members, box }: Cluster): Found<number[]> => {
    const best = lowest(members);
    const ranges = members.map((site) => rangeAt(site, SHARPER * candidates.level, unseen));
    const [low, high] = [Math.min(...ranges.map(([end]) => end)), rangeAt(best, candidates.level, unseen)[1]];
    return {
      x: [...best.x],
      interval: box,
      y: clamp(best.value + curse, best.value, high),
      yInterval: [low, high],
    };
  };
  return {
    found: regions.map(foundIn),
    needs: () => ({ contrasts: contrastsOfRegret(regions, dips), places: candidates.all }),
    candidates,
  };
}
