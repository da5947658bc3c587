/** The angle φ in [0, π] with t = -cos φ, in which Chebyshev polynomials are cosines and their points evenly spaced. */
export function angleOf(t: number): number {
  return Math.acos(-Math.max(-1, Math.min(1, t)));
}

/** The angle that each of the rising points stands for: halfway to each neighbour. */
export function angularWidths(t: Float64Array): Float64Array {
  const angles = t.map(angleOf);
  return angles.map((angle, i) => ((angles[i + 1] ?? angle) - (angles[i - 1] ?? angle)) / 2);
}
