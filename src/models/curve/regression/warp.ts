import { tabulate } from "../../../math/statistics/arrays.ts";

/** A point near which f changes fast, as it does near a singularity at cos(angle + i·depth) in the complex plane. */
export interface Focus {
  angle: number;
  depth: number;
  /** The resolution spent on this point, relative to that spread evenly. */
  strength: number;
}

/**
 * A rising map u(t) of [-1, 1] onto itself, chosen so that f needs fewer Chebyshev terms in u than in t.
 * Each focus adds a term asinh((t - c)/ε), which pushes a singularity at c ± iε far from the interval.
 * `evenness`, from 0 to 1, then moves resolution from the ends, where polynomials have too much, to the middle.
 */
export interface Warp {
  foci: readonly Focus[];
  evenness: number;
}

export const NO_WARP: Warp = { foci: [], evenness: 0 };

export function applyWarp(
  { foci, evenness }: Warp,
  t: Float64Array,
  u: Float64Array = new Float64Array(t.length),
): Float64Array {
  u.set(t);
  let [low, high] = [-1, 1];
  for (const { angle, depth, strength } of foci) {
    const centre = -Math.cos(angle) * Math.cosh(depth);
    const width = Math.max(Math.abs(Math.sin(angle)), depth / 8) * Math.sinh(depth);
    for (let i = 0; i < t.length; i++) u[i] += strength * asinh((t[i] - centre) / width);
    low += strength * asinh((-1 - centre) / width);
    high += strength * asinh((1 - centre) / width);
  }
  if (foci.length > 0) for (let i = 0; i < t.length; i++) u[i] = (2 * u[i] - low - high) / (high - low);
  if (evenness > Number.EPSILON) {
    const rate = (evenness * Math.PI) / 2;
    const peak = nearSine(rate);
    for (let i = 0; i < t.length; i++) u[i] = nearSine(rate * u[i]) / peak;
  }
  return u;
}

/** Any smooth rising map will do, and the sine's Taylor polynomial is several times faster than the sine. */
function nearSine(x: number): number {
  const square = x * x;
  return x * (1 - square * (1 / 6 - square * (1 / 120 - square * (1 / 5040 - square * (1 / 362880)))));
}

/** Twice as fast as Math.asinh, and as exact in absolute terms. */
function asinh(x: number): number {
  const size = Math.log(Math.abs(x) + Math.sqrt(x * x + 1));
  return x < 0 ? -size : size;
}

/** The angle of u(t), in which the warped basis has the same resolution everywhere. */
export function warpedAngles(warp: Warp, t: Float64Array): Float64Array {
  const u = applyWarp(warp, t);
  return tabulate(u.length, (i) => Math.acos(-Math.max(-1, Math.min(1, u[i]))));
}
