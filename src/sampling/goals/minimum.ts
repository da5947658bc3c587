import { norm } from "../../math/linear/vectors.ts";
import { clamp, largest, smallest } from "../../math/statistics/arrays.ts";
import type { Field } from "../../models/field.ts";
import type { Answered } from "../../results/found.ts";
import type { Space } from "../../space/space.ts";
import { type Candidate, Candidates, type Cluster, lowest } from "./candidates.ts";
import { choicesAmong, otherChoices } from "./choices.ts";
import { descend, localMinimaAlong } from "./descend.ts";
import { findIntervals } from "./intervals.ts";
import { MinimumTest } from "./minimum-test.ts";
import { findRegions, thinned } from "./regions.ts";
import { contrastsOfRegret, drawMinima } from "./regret.ts";
import { rangeAt, type Search } from "./search.ts";
import { DESCENT_PRECISION, DESCENTS, DRAWS, MOST_DOUBT, SHARP_TIP } from "./tuning.ts";

/** The regions that may hold the minimum, likeliest first. */
export function findMinimum(field: Field, space: Space, chance: number): Search {
  const grid = [...new Map(field.grid.map(space.snap).map((x) => [x.join(), x])).values()];
  const values = field.valuesAt(grid);
  const spacing = 3 / grid.length ** (1 / space.domains.length);
  const isLine = space.domains.length === 1;
  const starts = isLine
    ? localMinimaAlong(grid, values, space)
    : thinned(
        grid.map((x, i) => ({ x, t: space.toCube(x), value: values[i], step: spacing / 4 })),
        2 * spacing,
        DESCENTS,
      );
  const candidates = new Candidates(field, space, new MinimumTest(), chance);
  // An error e in f moves its minimum by about e over its range, so a much finer search would find nothing true.
  const [{ own }] = field.sitesAt([starts[0].x]);
  const precision = (DESCENT_PRECISION * norm(own)) / (largest(values) - smallest(values)) || 0;
  const localMinima = candidates.at(descend(field.valuesAt, starts, space, Math.min(DESCENT_PRECISION, precision)));
  candidates.at([...grid, ...localMinima.flatMap(({ x }) => otherChoices(x, space))]);
  const regions = (isLine ? findIntervals(candidates, space) : findRegions(candidates, space, spacing))
    .map((region) => ({ ...region, best: bestKnown(region.members) }))
    .sort((a, b) => pessimistic(a.best) - pessimistic(b.best));

  const unseen = field.unseenError(chance);
  const members = regions.flatMap((region) => region.members);
  // The least of many estimates is biased low. The mean error at the minimisers of posterior draws estimates that bias.
  const selectionBias = -drawMinima(members, "own").reduce((total, { error }) => total + error / DRAWS, 0);
  const foundIn = ({ members, box, best }: Cluster & { best: Candidate }): Answered => {
    const ranges = members.map((site) => rangeAt(site, SHARP_TIP * candidates.level, unseen));
    const [low, high] = [Math.min(...ranges.map(([end]) => end)), rangeAt(best, candidates.level, unseen)[1]];
    return {
      x: [...best.x],
      interval: box,
      ...choicesAmong(
        members.map(({ x }) => x),
        space,
      ),
      y: clamp(best.value + selectionBias, best.value, high),
      yInterval: [low, high],
    };
  };
  return {
    found: regions.map(foundIn),
    needs: () => ({ contrasts: contrastsOfRegret(regions, localMinima), places: candidates.all }),
    candidates,
  };
}

function pessimistic({ value, loose }: Candidate): number {
  return value + norm(loose);
}

/** The lowest candidate, leaving out those that are much less known than the safest bet: they are low by extrapolation. */
function bestKnown(members: readonly Candidate[]): Candidate {
  const values = members.map(pessimistic);
  const safest = members[values.indexOf(Math.min(...values))];
  return lowest(members.filter(({ loose }) => norm(loose) <= MOST_DOUBT * norm(safest.loose)));
}
