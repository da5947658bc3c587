import { angularWidths } from "../../../math/chebyshev/angles.ts";
import { sum } from "../../../math/statistics/arrays.ts";
import { FLOOR } from "../tuning.ts";
import type { Observations } from "./observations.ts";
import { applyWarp, NO_WARP } from "./warp.ts";

/**
 * Raises small variances, so that precise nodes do not make a fit overconfident in a noisy stretch between them. The floor
 * is on variance × (the node's angular width under the warp), and is lower when less of the domain is noisy. `share` scales
 * it.
 */
export function withVarianceFloor(data: Observations, share = 1, warp = NO_WARP): Observations {
  const widths = angularWidths(data.t);
  const average = (values: Float64Array): number => sum(values.map((value, i) => value * widths[i])) / sum(widths);
  const resolution = angularWidths(applyWarp(warp, data.t));
  const levels = data.variance.map((variance, i) => variance * resolution[i]);
  const usual = average(levels);
  const noisyPart = 1 / average(levels.map((level) => (level / usual) ** 2));
  const floor = share * usual * Math.min(FLOOR.most, FLOOR.perNoisyPart * noisyPart);
  // Nodes that all but coincide have next to no width, and are still worth something.
  const narrowest = Math.PI / resolution.length / 8;
  return {
    ...data,
    variance: data.variance.map((variance, i) => Math.max(variance, floor / Math.max(resolution[i], narrowest))),
  };
}
