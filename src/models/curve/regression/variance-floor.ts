import { angularWidths } from "../../../math/chebyshev/angles.ts";
import { sum } from "../../../math/statistics/arrays.ts";
import type { Observations } from "./observations.ts";
import { applyWarp, NO_WARP } from "./warp.ts";

/** Both are empirical. The share is under 1, so that places with more samples than most get the credit. */
const MOST_FLOOR = 0.45;
const FLOOR_PER_NOISY_PART = 1.3;
/** Where accuracy at each point matters, quiet stretches keep all but this share of the floor. */
export const POINTWISE_FLOOR = 1e-3;

/**
 * Raises variances so that quiet stretches cannot speak for noisy ones. What is held up is the noise for each unit of
 * the warp's resolution, to a share of its mean that falls with the part of the domain that is noisy: the narrower a
 * noisy stretch, the less can hide in it. `share` scales that floor.
 */
export function withVarianceFloor(data: Observations, share = 1, warp = NO_WARP): Observations {
  const widths = angularWidths(data.t);
  const average = (values: Float64Array): number => sum(values.map((value, i) => value * widths[i])) / sum(widths);
  const resolution = angularWidths(applyWarp(warp, data.t));
  const levels = data.variance.map((variance, i) => variance * resolution[i]);
  const usual = average(levels);
  const noisyPart = 1 / average(levels.map((level) => (level / usual) ** 2));
  const floor = share * usual * Math.min(MOST_FLOOR, FLOOR_PER_NOISY_PART * noisyPart);
  // Nodes that all but coincide have next to no width, and are still worth something.
  const narrowest = Math.PI / resolution.length / 8;
  return {
    ...data,
    variance: data.variance.map((variance, i) => Math.max(variance, floor / Math.max(resolution[i], narrowest))),
  };
}
