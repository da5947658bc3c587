import { angleOf } from "../../../math/chebyshev/angles.ts";
import { toUnit } from "../../../math/chebyshev/domain.ts";
import { noisyStretches } from "../../../models/curve/noise/noisy-stretches.ts";
import type { Resolution } from "../../../models/curve/resolution.ts";
import { FINEST_GRID, type Grids } from "./grids.ts";
import { REFINEMENT } from "./tuning.ts";

/**
 * At most `most` new nodes, each halving a gap between the nodes `tried`: across a jump; everywhere, if the fit leaves
 * more than noise and no jump explains it; and otherwise where the fit has detail that the nodes barely follow, or
 * a noisy stretch could hide some.
 */
export function refine(
  tried: Float64Array,
  { warped, terms, lacksFit, jumps, cells }: Resolution,
  grids: Grids,
  most: number,
): number[] {
  const t = tried.map((x) => toUnit(x, grids.domain));
  const everywhere = lacksFit && jumps.length === 0;
  const angles = everywhere ? tried.map((x) => grids.angle(x)) : warped(t).map(angleOf);
  const gapsWanted = REFINEMENT.nodesPerTerm * (everywhere ? t.length : terms);

  const noisy = noisyStretches(cells.noise);

  const splits: { x: number; need: number }[] = [];
  for (let i = 0; i + 1 < t.length; i++) {
    const crossesJump = jumps.some(({ from, to }) => t[i] < to && t[i + 1] > from);
    const isNoisy = noisy.some(([from, to]) => tried[i] >= cells.x[from] && tried[i + 1] <= cells.x[to - 1]);
    const detail = Math.max(
      (gapsWanted * (angles[i + 1] - angles[i])) / Math.PI,
      isNoisy ? (t[i + 1] - t[i]) / REFINEMENT.widestNoisyGap : 0,
    );
    const need = crossesJump ? Number.MAX_VALUE : detail;
    const x = need > 1 ? grids.between(tried[i], tried[i + 1]) : undefined;
    // Rounded, so that gaps that are equal but for rounding keep their order.
    if (x !== undefined) splits.push({ x, need: Math.fround(need) });
  }
  const room = Math.max(0, Math.min(most, FINEST_GRID + 1 - t.length));
  return splits
    .sort((a, b) => b.need - a.need)
    .slice(0, room)
    .map(({ x }) => x);
}
