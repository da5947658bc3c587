import type { Points } from "../../math/chebyshev/tensor.ts";

/**
 * A rising map u(t) of [-1, 1] onto itself for one variable, under which f needs fewer terms. A Möbius map moves
 * resolution towards one end, and an arctangent then moves it from the ends, where polynomials have too much, to the middle.
 */
export interface AxisWarp {
  skew: number;
  pinch: number;
}

export const NO_AXIS_WARP: AxisWarp = { skew: 0, pinch: 0 };

export function warp({ skew, pinch }: AxisWarp, t: number): number {
  const v = (t - skew) / (1 - skew * t);
  return pinch === 0 ? v : Math.atan(pinch * v) / Math.atan(pinch);
}

export function unwarp({ skew, pinch }: AxisWarp, u: number): number {
  if (Math.abs(u) === 1) return u;
  const v = pinch === 0 ? u : Math.tan(u * Math.atan(pinch)) / pinch;
  return (v + skew) / (1 + skew * v);
}

export function warped(warps: readonly AxisWarp[], points: Points): Points {
  return points.map((t, j) => t.map((at) => warp(warps[j], at)));
}
