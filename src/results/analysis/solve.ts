/** Roots are located to rounding, or to this where they are so near 0 that rounding would ask for more. */
const FINEST_STEP = Number.EPSILON / 1024;

/**
 * The point between a and b at which f passes `level`; f(a) and f(b) lie on either side of it, or on it.
 * Chandrupatla's method: inverse quadratic interpolation where the last three points allow it, and bisection otherwise.
 */
export function solve(f: (t: number) => number, level: number, a: number, b: number): number {
  let fa = f(a) - level;
  let fb = f(b) - level;
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;

  for (let share = 0.5; ; ) {
    // a is the newest point, b is across the root from it, and c is the point just given up.
    let c = a;
    let fc = fa;
    a += share * (b - a);
    fa = f(a) - level;
    if (fa > 0 !== fc > 0) [b, fb, c, fc] = [c, fc, b, fb];

    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const leastShare = (Number.EPSILON * Math.abs(best) + FINEST_STEP) / Math.abs(b - a);
    if (fa === 0 || leastShare >= 0.5) return best;

    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    share =
      phi ** 2 < xi && (1 - phi) ** 2 < 1 - xi
        ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
        : 0.5;
    share = Math.min(Math.max(share, leastShare), 1 - leastShare);
  }
}
