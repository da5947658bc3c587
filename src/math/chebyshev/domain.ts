/** An interval [a, b], finite and with a < b. */
export type Domain = readonly [a: number, b: number];

/** The image of x in [-1, 1]. Written with differences so that a and b map to exactly ∓1. */
export function toUnit(x: number, [a, b]: Domain): number {
  return (x - a - (b - x)) / (b - a);
}

/** The inverse of `toUnit`. Measured from the nearer end, so that it hits the ends exactly and never passes them. */
export function fromUnit(t: number, [a, b]: Domain): number {
  const radius = (b - a) / 2;
  if (Math.abs(t) < 0.5) return a + radius + radius * t;
  return t < 0 ? a + radius * (1 + t) : b - radius * (1 - t);
}
