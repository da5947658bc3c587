import { clenshaw, seriesAt } from "./series.ts";
import { coefficientsToValues } from "./transform.ts";

/** Up to this degree, Clenshaw's recurrence is as quick as the table. */
const LARGEST_DIRECT_DEGREE = 64;

/** Together these make the interpolation error about (π / (2 · OVERSAMPLING))^STENCIL, which is below rounding. */
const OVERSAMPLING = 4;
const STENCIL = 40;

/** The barycentric weights of evenly spaced points: binomial coefficients of alternating sign. */
const weights = new Float64Array(STENCIL).fill(1);
for (let j = 1; j < STENCIL; j++) weights[j] = (-weights[j - 1] * (STENCIL - j)) / j;

/**
 * t ↦ Σ cₖ Tₖ(t), at a cost for each t that does not grow with the degree. In θ = arccos t the series is band-limited,
 * so one transform gives a table from which its nearest entries interpolate it to rounding.
 */
export function evaluatorOf(coefficients: Float64Array): (t: number) => number {
  const degree = coefficients.length - 1;
  if (degree <= LARGEST_DIRECT_DEGREE) return (t) => clenshaw(coefficients, t);

  const steps = 2 ** Math.ceil(Math.log2(OVERSAMPLING * degree));
  const values = coefficientsToValues(coefficients, steps + 1);
  // The series is even about both ends in θ, which supplies the entries beyond them.
  const table = new Float64Array(steps + 1 + STENCIL).map(
    (_, i) => values[steps - Math.abs(steps - Math.abs(i - STENCIL / 2))],
  );

  return (t) => {
    const position = (Math.acos(-t) / Math.PI) * steps;
    const below = Math.floor(position);
    const fraction = position - below;
    if (fraction === 0) return table[below + STENCIL / 2];
    let weighted = 0;
    let total = 0;
    for (let j = 0; j < STENCIL; j++) {
      const weight = weights[j] / (fraction + (STENCIL / 2 - 1 - j));
      weighted += weight * table[below + 1 + j];
      total += weight;
    }
    return weighted / total;
  };
}

/** The series at many points, by whichever way is quicker at its degree. */
export function valuesOf(coefficients: Float64Array, t: Float64Array): Float64Array {
  return coefficients.length - 1 <= LARGEST_DIRECT_DEGREE
    ? seriesAt(coefficients, t)
    : t.map(evaluatorOf(coefficients));
}
