const PRIMES = [2, 3, 5, 7, 11, 13];
/** Angles overshoot the cube by this share, so that some points lie on its faces and edges, where errors are largest. */
const OVERSHOOT = 0.04;
/** One point in so many is a corner, until all have come. Corners alone show no curvature. */
const CORNER_PERIOD = 5;
const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

/**
 * Point k of a sequence that fills the cube [-1, 1]ᵈ with the Chebyshev density, however early it is cut off: Halton's
 * sequence in the angles, moved by `shifts`, with the corners in between.
 */
export function spreadPoint(k: number, shifts: readonly number[]): number[] {
  const corners = 2 ** shifts.length;
  const cornersBefore = Math.min(corners, Math.floor(k / CORNER_PERIOD));
  if (cornersBefore < corners && (k + 1) % CORNER_PERIOD === 0) {
    // An odd stride meets each corner once, and this one changes every variable from the start.
    const bits = (cornersBefore * (Math.floor(GOLDEN_SECTION * corners) | 1)) % corners;
    return shifts.map((_, j) => ((bits >> j) & 1 ? 1 : -1));
  }
  return shifts.map((shift, j) => {
    const share = ((shift + radicalInverse(k - cornersBefore, PRIMES[j])) % 1) * (1 + 2 * OVERSHOOT) - OVERSHOOT;
    return -Math.cos(Math.PI * Math.min(1, Math.max(0, share)));
  });
}

/** The digits of k, mirrored about the point. Each is scrambled by a factor, or two large bases would rise together at first. */
function radicalInverse(k: number, base: number): number {
  const factor = Math.max(1, Math.round(base * (Math.sqrt(base) % 1)) % base);
  return k === 0 ? 0 : (((k * factor) % base) + radicalInverse(Math.floor(k / base), base)) / base;
}
