import { Random } from "../math/statistics/random.ts";

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];
/** Each base has its digits shuffled, or two large bases would rise together at first. */
const DIGITS = PRIMES.map((base) => {
  const random = new Random(base);
  const ranks = Array.from({ length: base }, (_, digit) => (digit === 0 ? 0 : random.uniform()));
  return [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
});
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
  return haltonPoint(k - cornersBefore, shifts).map(
    (share) => -Math.cos(Math.PI * Math.min(1, Math.max(0, share * (1 + 2 * OVERSHOOT) - OVERSHOOT))),
  );
}

/** Point k of a sequence that fills [0, 1)ᵈ evenly. */
export function haltonPoint(k: number, shifts: readonly number[]): number[] {
  return shifts.map((shift, j) => (shift + radicalInverse(k, DIGITS[j])) % 1);
}

/** The digits of k, each replaced by its entry in `digits`, and mirrored about the point. */
function radicalInverse(k: number, digits: readonly number[]): number {
  const base = digits.length;
  return k === 0 ? 0 : (digits[k % base] + radicalInverse(Math.floor(k / base), digits)) / base;
}
