import { type Domain, toUnit } from "./domain.ts";

/** p(x) = Σ cₖ Tₖ(t), where t is the image of x in [-1, 1] and c₀ is not halved. */
export interface Series {
  coefficients: ArrayLike<number>;
  domain: Domain;
}

/** Σ cₖ Tₖ(t), by Clenshaw's recurrence. */
export function clenshaw(coefficients: ArrayLike<number>, t: number): number {
  let next = 0;
  let after = 0;
  for (let k = coefficients.length - 1; k > 0; k--) {
    const current = coefficients[k] + 2 * t * next - after;
    after = next;
    next = current;
  }
  return coefficients[0] + t * next - after;
}

export function valueAt({ coefficients, domain }: Series, x: number): number {
  return clenshaw(coefficients, toUnit(x, domain));
}

/** Σ cₖ·Tₖ(u[i]) at every point: Clenshaw's recurrence, run across the points so that no step waits on the last. */
export function seriesAt(coefficients: ArrayLike<number>, u: Float64Array): Float64Array {
  let next = new Float64Array(u.length);
  let after = new Float64Array(u.length);
  for (let k = coefficients.length - 1; k > 0; k--) {
    const coefficient = coefficients[k];
    for (let i = 0; i < u.length; i++) after[i] = coefficient + 2 * u[i] * next[i] - after[i];
    [next, after] = [after, next];
  }
  for (let i = 0; i < u.length; i++) after[i] = coefficients[0] + u[i] * next[i] - after[i];
  return after;
}

/** Fills `row` with T₀(t), T₁(t), … */
export function polynomialsAt(t: number, row: Float64Array): Float64Array {
  [row[0], row[1]] = [1, t];
  for (let k = 2; k < row.length; k++) row[k] = 2 * t * row[k - 1] - row[k - 2];
  return row;
}
