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

/** Σ cₖ·Tₖ(u[i]) at every point: Clenshaw's recurrence at four points at once, so that no step waits on the last. */
export function seriesAt(coefficients: ArrayLike<number>, u: Float64Array): Float64Array {
  const c = coefficients instanceof Float64Array ? coefficients : Float64Array.from(coefficients);
  const values = new Float64Array(u.length);
  let i = 0;
  for (; i + 3 < u.length; i += 4) {
    let next0 = 0;
    let next1 = 0;
    let next2 = 0;
    let next3 = 0;
    let after0 = 0;
    let after1 = 0;
    let after2 = 0;
    let after3 = 0;
    for (let k = c.length - 1; k > 0; k--) {
      const current0 = c[k] + 2 * u[i] * next0 - after0;
      const current1 = c[k] + 2 * u[i + 1] * next1 - after1;
      const current2 = c[k] + 2 * u[i + 2] * next2 - after2;
      const current3 = c[k] + 2 * u[i + 3] * next3 - after3;
      after0 = next0;
      after1 = next1;
      after2 = next2;
      after3 = next3;
      next0 = current0;
      next1 = current1;
      next2 = current2;
      next3 = current3;
    }
    values[i] = c[0] + u[i] * next0 - after0;
    values[i + 1] = c[0] + u[i + 1] * next1 - after1;
    values[i + 2] = c[0] + u[i + 2] * next2 - after2;
    values[i + 3] = c[0] + u[i + 3] * next3 - after3;
  }
  for (; i < u.length; i++) values[i] = clenshaw(c, u[i]);
  return values;
}

/** Fills `row` with T₀(t), T₁(t), … */
export function polynomialsAt(t: number, row: Float64Array): Float64Array {
  [row[0], row[1]] = [1, t];
  for (let k = 2; k < row.length; k++) row[k] = 2 * t * row[k - 1] - row[k - 2];
  return row;
}
