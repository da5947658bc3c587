import { norm } from "../../math/linear/vectors.ts";
import { clamp, largest, smallest } from "../../math/statistics/arrays.ts";
import type { Field } from "../../models/field.ts";
import type { Found } from "../../results/found.ts";
import type { Space } from "../../space/space.ts";
import { Candidates, type Cluster, lowest } from "./candidates.ts";
import { descend, localMinimaAlong } from "./descend.ts";
import { findIntervals } from "./intervals.ts";
import { MinimumTest } from "./minimum-test.ts";
import { findRegions, thinned } from "./regions.ts";
import { contrastsOfRegret, drawMinima } from "./regret.ts";
import { rangeAt, type Search } from "./search.ts";
import { DESCENT_PRECISION, DESCENTS, DRAWS, SHARP_TIP } from "./tuning.ts";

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
  candidates.at(grid);
  // Of two regions that look about as low, the better known is the safer answer: the other may be an extrapolation.
  const cautiousValue = ({ members }: Cluster): number => {
    const { value, loose } = lowest(members);
    return value + norm(loose);
  };
  const regions = (isLine ? findIntervals(candidates, space) : findRegions(candidates, space, spacing)).sort(
    (a, b) => cautiousValue(a) - cautiousValue(b),
  );

  const unseen = field.unseenError(chance);
  const members = regions.flatMap((region) => region.members);
  // The least of many estimates is biased low. The mean error at the minimisers of posterior draws estimates that bias.
  const selectionBias = -drawMinima(members, "own").reduce((total, { error }) => total + error / DRAWS, 0);
  const foundIn = ({ members, box }: Cluster): Found<number[]> => {
    const best = lowest(members);
    const ranges = members.map((site) => rangeAt(site, SHARP_TIP * candidates.level, unseen));
    const [low, high] = [Math.min(...ranges.map(([end]) => end)), rangeAt(best, candidates.level, unseen)[1]];
    return {
      x: [...best.x],
      interval: box,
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
