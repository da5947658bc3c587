import { dot } from "../../../math/linear/cholesky.ts";

/**
 * Σ Tₖ(t)·(aₖ cos ωt + bₖ sin ωt) over k < `terms`: a spectral line, whose amplitude and phase may change slowly.
 * Its coefficients are a₀, b₀, a₁, b₁ …
 */
export interface Wave {
  frequency: number;
  terms: number;
}

export function sizeOf(waves: readonly Wave[]): number {
  return waves.reduce((size, { terms }) => size + 2 * terms, 0);
}

/** Writes the value at t of each of the waves' basis functions. */
export function fillBasis(row: Float64Array, waves: readonly Wave[], t: number): void {
  let j = 0;
  for (const { frequency, terms } of waves) {
    row[j] = Math.cos(frequency * t);
    row[j + 1] = Math.sin(frequency * t);
    for (let k = 2; k < 2 * terms; k++)
      row[j + k] = k < 4 ? t * row[j + k - 2] : 2 * t * row[j + k - 2] - row[j + k - 4];
    j += 2 * terms;
  }
}

export function wavesAt(waves: readonly Wave[], coefficients: Float64Array, t: Float64Array): Float64Array {
  const row = new Float64Array(sizeOf(waves));
  return t.map((at) => {
    fillBasis(row, waves, at);
    return dot(row, 0, coefficients, 0, row.length);
  });
}
