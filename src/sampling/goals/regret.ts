import { distance } from "../../math/linear/vectors.ts";
import { type Candidate, type Cluster, lowest } from "./candidates.ts";
import { DRAWS, drawMinima } from "./draws.ts";
import { type Contrast, chanceOfError } from "./search.ts";

/** Beside the place of the minimum, what its value is worth to the design, and the race at most. Empirical. */
const WORTH = { value: 0.08, race: 0.4 };

/**
 * The design lowers the expected regret. A part of it comes from the place within each region, which is settled by comparing
 * drawn minima with the region's best. The other comes from the rivals, each of which is raced against the lowest.
 */
export function contrastsOfRegret(regions: Cluster[], dips: Candidate[]): Contrast[] {
  const bests = regions.map(({ members }) => lowest(members));
  const [leader] = bests;
  const winners = drawMinima(
    regions.flatMap(({ members }) => members),
    "loose",
  ).map(({ site }) => site);
  const within = winners.map((at) => {
    const less = bests[regions.findIndex(({ members }) => members.includes(at))];
    const deviation = distance(at.loose, less.loose);
    return { at, less, worth: (share: number) => (deviation * Math.sqrt(share)) / DRAWS };
  });
  const between = [...new Set([...bests, ...dips])].flatMap((at) => {
    const deviation = distance(at.loose, leader.loose);
    const deviations = (at.value - leader.value) / deviation;
    const worth = (share: number): number => deviation * Math.sqrt(share) * chanceOfError(deviations, share);
    return worth(1) > 0 ? [{ at, less: leader, worth }] : [];
  });
  // Rivals that tie would take every sample, and no interval would shrink.
  const [local, racing] = [within, between].map((contrasts) =>
    contrasts.reduce((total, { worth }) => total + worth(1), 0),
  );
  const factor = local > 0 ? Math.min(1, (WORTH.race * local) / racing) : 1;
  return [
    ...within,
    ...between.map(({ worth, ...pair }) => ({ ...pair, worth: (share: number) => factor * worth(share) })),
    { at: leader, worth: () => WORTH.value * (local || racing || 1) },
  ];
}
