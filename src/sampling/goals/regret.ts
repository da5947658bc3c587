import { rowProducts } from "../../math/linear/products.ts";
import { distance, rowOf, scaled, stacked } from "../../math/linear/vectors.ts";
import { tabulate } from "../../math/statistics/arrays.ts";
import { Random } from "../../math/statistics/random.ts";
import { type Candidate, type Cluster, lowest } from "./candidates.ts";
import { type Contrast, chanceOfError } from "./search.ts";
import { DRAWS, WORTH } from "./tuning.ts";

/**
 * The contrasts behind the expected regret: each drawn minimiser against its region's best, and each rival minimum against
 * the lowest.
 */
export function contrastsOfRegret(regions: Cluster[], localMinima: Candidate[]): Contrast[] {
  const bests = regions.map(({ members }) => lowest(members));
  const [leader] = bests;
  const plausible = regions.flatMap(({ members }) => members);
  const winners = drawMinima(plausible, "loose").map(({ site }) => site);
  const within = winners.map((at) => {
    const less = bests[regions.findIndex(({ members }) => members.includes(at))];
    const deviation = distance(at.loose, less.loose);
    return { at, less, worth: (share: number) => (deviation * Math.sqrt(share)) / DRAWS };
  });
  const between = [...new Set([...bests, ...localMinima])].flatMap((at) => {
    const deviation = distance(at.loose, leader.loose);
    const deviations = (at.value - leader.value) / deviation;
    const worth = (share: number): number => deviation * Math.sqrt(share) * chanceOfError(deviations, share);
    return worth(1) > 0 ? [{ at, less: leader, worth }] : [];
  });
  // Rivals that tie would take every sample, and no interval would shrink.
  const [local, ofRivals] = [within, between].map((contrasts) =>
    contrasts.reduce((total, { worth }) => total + worth(1), 0),
  );
  const factor = local > 0 ? Math.min(1, (WORTH.rivals * local) / ofRivals) : 1;
  return [
    ...within,
    ...between.map(({ worth, ...pair }) => ({ ...pair, worth: (share: number) => factor * worth(share) })),
    { at: leader, worth: () => WORTH.value * (local || ofRivals || 1) },
  ];
}

/** The minimiser of each of some posterior draws, and the draw less the estimate there. */
export function drawMinima(sites: Candidate[], rows: "own" | "loose"): { site: Candidate; error: number }[] {
  const random = new Random(0);
  const { length } = sites[0][rows];
  const halves = Array.from({ length: DRAWS / 2 }, () => tabulate(length, () => random.normal()));
  // Antithetic pairs, so that the errors cancel where the minimiser does not move.
  const draws = halves.flatMap((draw) => [draw, scaled(draw, -1)]);
  const errors = rowProducts(stacked(draws), stacked(sites.map((site) => site[rows])));
  const values = Float64Array.from(sites, ({ value }) => value);
  return draws.map((_, k) => {
    const error = rowOf(errors, k);
    let best = 0;
    for (let i = 1; i < values.length; i++) if (values[i] + error[i] < values[best] + error[best]) best = i;
    return { site: sites[best], error: error[best] };
  });
}
