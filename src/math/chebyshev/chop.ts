/** Fewer coefficients than this cannot show a plateau. */
const LEAST_TERMS = 17;

/**
 * How many coefficients come before the series levels off at rounding error, or nothing if it does not. The rule and
 * its empirical constants are those of Aurentz and Trefethen, "Chopping a Chebyshev series" (2017).
 */
export function termsBeforePlateau(coefficients: Float64Array): number | undefined {
  if (coefficients.length < LEAST_TERMS) return undefined;
  // 1. The envelope: the largest size from each term on, in digits below the largest of all, as a share of a double's.
  const envelope = coefficients.map(Math.abs);
  for (let k = envelope.length - 2; k >= 0; k--) envelope[k] = Math.max(envelope[k], envelope[k + 1]);
  if (envelope[0] === 0) return 1;
  const depth = envelope.map((size) => Math.log(size / envelope[0]) / Math.log(Number.EPSILON));

  // 2. A plateau is a stretch that hardly falls. The deeper it lies, the less flat it need be.
  const endOf = (start: number): number => Math.round(1.25 * (start + 1) + 4);
  const start = depth.findIndex(
    (deep, k) => endOf(k) < depth.length && (deep >= 1 || envelope[endOf(k)] / envelope[k] > 3 * (1 - deep)),
  );
  if (start < 0) return undefined;

  // 3. The cut is at the envelope's corner: its deepest point once it is tilted against long series.
  const floor = depth.findIndex((deep) => deep > 7 / 6);
  const end = floor < 0 ? endOf(start) : Math.min(floor, endOf(start));
  const tilted = depth.slice(0, end + 1).map((deep, k) => Math.min(deep, 7 / 6) - k / end / 3);
  return tilted.reduce((best, value, k) => (value > tilted[best] ? k : best), 1);
}
