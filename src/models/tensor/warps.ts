import type { Points } from "../../math/chebyshev/tensor.ts";

/**
 * One variable's rising map u = atan(at)/atan(a) of [-1, 1] onto itself. The larger its pinch a, the more resolution
 * moves from the ends, where polynomials have too much, to the middle.
 */
export function warp(pinch: number, t: number): number {
  return pinch === 0 ? t : Math.atan(pinch * t) / Math.atan(pinch);
}

export function unwarp(pinch: number, u: number): number {
  return pinch === 0 || Math.abs(u) === 1 ? u : Math.tan(u * Math.atan(pinch)) / pinch;
}

export function warped(pinches: readonly number[], points: Points): Points {
  return points.map((t, j) => t.map((at) => warp(pinches[j], at)));
}
