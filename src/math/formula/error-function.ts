/** Below this the series converges quickly, and above it the continued fraction does. */
const CROSSOVER = 1.5;
const FRACTION_DEPTH = 120;

/** DLMF 7.6.2, whose terms all have one sign. */
export function erf(x: number): number {
  if (!(Math.abs(x) < CROSSOVER)) return Math.sign(x) * (1 - upperTail(Math.abs(x)));
  let sum = 0;
  for (let term = x, n = 1; sum + term !== sum; n++) {
    sum += term;
    term *= (2 * x * x) / (2 * n + 1);
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

export function erfc(x: number): number {
  return x < CROSSOVER ? 1 - erf(x) : upperTail(x);
}

/** Laplace's continued fraction for erfc, summed from its far end. */
function upperTail(x: number): number {
  let denominator = x;
  for (let k = FRACTION_DEPTH; k > 0; k--) denominator = x + k / 2 / denominator;
  return Math.exp(-x * x) / (Math.sqrt(Math.PI) * denominator);
}
