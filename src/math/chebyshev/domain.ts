export const X_SCALES = ["linear", "log"] as const;
export type XScale = (typeof X_SCALES)[number];

/**
 * An interval [a, b], finite and with a < b, and the scale on which it maps to [-1, 1]. This is the one place that knows
 * of that scale: nodes, bands and messages stay in the user's x.
 */
export type Domain = readonly [a: number, b: number, scale?: XScale];

export function domainOn([a, b]: Domain, scale: XScale | undefined): Domain {
  return scale === "log" ? [a, b, scale] : [a, b];
}

/** The interval alone, as a result states it. */
export function endsOf([a, b]: Domain): [number, number] {
  return [a, b];
}

/** The coordinate in which the domain's scale is even. */
export function along(x: number, domain: Domain): number {
  return domain[2] === "log" ? Math.log(x) : x;
}

/** The image of x in [-1, 1]. Written with differences so that a and b map to exactly ∓1. */
export function toUnit(x: number, domain: Domain): number {
  const a = domain[0];
  const b = domain[1];
  if (domain[2] === "log") return toUnit(Math.log(x), [Math.log(a), Math.log(b)]);
  return (x - a - (b - x)) / (b - a);
}

/** `toUnit` of each x. A plain loop is several times as quick as `map` on millions. */
export function allToUnit(x: Float64Array, domain: Domain): Float64Array {
  const t = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) t[i] = toUnit(x[i], domain);
  return t;
}

/** The inverse of `toUnit`. Measured from the nearer end, so that it hits the ends exactly and never passes them. */
export function fromUnit(t: number, domain: Domain): number {
  const a = domain[0];
  const b = domain[1];
  if (domain[2] === "log") {
    const radius = (Math.log(b) - Math.log(a)) / 2;
    return t < 0 ? a * Math.exp(radius * (1 + t)) : b * Math.exp(-radius * (1 - t));
  }
  const radius = (b - a) / 2;
  if (Math.abs(t) < 0.5) return a + radius + radius * t;
  return t < 0 ? a + radius * (1 + t) : b - radius * (1 - t);
}
