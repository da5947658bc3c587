/** A square matrix of which only the lower triangle is used. Entry (i, j) is at i·size + j. */
export interface Triangle {
  entries: Float64Array;
  size: number;
}

/** A ridge this small, relative to the total weight, is lost in the rounding of one entry of the Gram matrix. */
export const LEAST_RIDGE = 1e-14;

/** Σ a[i + k]·b[j + k] over k < length. Four running sums keep the processor's adders busy. */
export function dot(a: Float64Array, i: number, b: Float64Array, j: number, length: number): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let k = 0;
  for (; k + 3 < length; k += 4) {
    first += a[i + k] * b[j + k];
    second += a[i + k + 1] * b[j + k + 1];
    third += a[i + k + 2] * b[j + k + 2];
    fourth += a[i + k + 3] * b[j + k + 3];
  }
  for (; k < length; k++) first += a[i + k] * b[j + k];
  return first + second + third + fourth;
}

/**
 * Overwrites a Gram matrix G with the L of L·Lᵀ = G + diag(ridge). No pivot can be less than its ridge, so holding
 * it there only undoes rounding, and the factorisation never fails.
 */
export function factorise({ entries, size }: Triangle, ridge: Float64Array): void {
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j < i; j++) {
      entries[row + j] = (entries[row + j] - dot(entries, row, entries, j * size, j)) / entries[j * size + j];
    }
    entries[row + i] = Math.sqrt(ridge[i] + Math.max(0, entries[row + i] - dot(entries, row, entries, row, i)));
  }
}

/** Overwrites b with L⁻¹b. A shorter b uses the leading block of L, here and in `solveUpper`. */
export function solveLower({ entries, size }: Triangle, b: Float64Array): Float64Array {
  for (let i = 0; i < b.length; i++) b[i] = (b[i] - dot(entries, i * size, b, 0, i)) / entries[i * size + i];
  return b;
}

/** Overwrites b with L⁻ᵀb. */
export function solveUpper({ entries, size }: Triangle, b: Float64Array): Float64Array {
  for (let i = b.length - 1; i >= 0; i--) {
    b[i] /= entries[i * size + i];
    const value = b[i];
    for (let j = 0; j < i; j++) b[j] -= entries[i * size + j] * value;
  }
  return b;
}

/** L⁻ᵀ, row by row. Row j is column j of L⁻¹, so that every product here runs along rows. */
export function inverseTranspose({ entries, size }: Triangle): Float64Array {
  const columns = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    const column = j * size;
    for (let i = j; i < size; i++) {
      const known = dot(entries, i * size + j, columns, column + j, i - j);
      columns[column + i] = ((i === j ? 1 : 0) - known) / entries[i * size + i];
    }
  }
  return columns;
}

/** Calls `visit` with each entry (i, j ≤ i) of (L·Lᵀ)⁻¹. */
export function forEachInverseEntry(factor: Triangle, visit: (i: number, j: number, value: number) => void): void {
  const { size } = factor;
  const columns = inverseTranspose(factor);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) visit(i, j, dot(columns, i * size + i, columns, j * size + i, size - i));
  }
}
