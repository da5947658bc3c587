/** A matrix, row by row. */
export interface Rows {
  entries: Float64Array;
  rows: number;
  length: number;
}

/**
 * A·Bᵀ. "lower" computes only the lower triangle of a symmetric product, and "triangular" takes B to be lower triangular.
 * Tiles of 4 × 2 keep eight sums in registers, which is about twice as fast as one dot product at a time.
 */
export function rowProducts(a: Rows, b: Rows, shape: "full" | "lower" | "triangular" = "full"): Rows {
  const out = new Float64Array(a.rows * b.rows);
  const [A, B, length] = [a.entries, b.entries, a.length];
  for (let i = 0; i < a.rows; i += 4) {
    // A last tile repeats the last row.
    const i1 = Math.min(i + 1, a.rows - 1);
    const i2 = Math.min(i + 2, a.rows - 1);
    const i3 = Math.min(i + 3, a.rows - 1);
    const [a0, a1, a2, a3] = [i * length, i1 * length, i2 * length, i3 * length];
    const columns = shape === "lower" ? i3 + 1 : b.rows;
    for (let j = 0; j < columns; j += 2) {
      const j1 = Math.min(j + 1, b.rows - 1);
      const b0 = j * length;
      const b1 = j1 * length;
      const end = shape === "triangular" ? j1 + 1 : length;
      let s00 = 0;
      let s01 = 0;
      let s10 = 0;
      let s11 = 0;
      let s20 = 0;
      let s21 = 0;
      let s30 = 0;
      let s31 = 0;
      for (let k = 0; k < end; k++) {
        const left = B[b0 + k];
        const right = B[b1 + k];
        let value = A[a0 + k];
        s00 += value * left;
        s01 += value * right;
        value = A[a1 + k];
        s10 += value * left;
        s11 += value * right;
        value = A[a2 + k];
        s20 += value * left;
        s21 += value * right;
        value = A[a3 + k];
        s30 += value * left;
        s31 += value * right;
      }
      out[i * b.rows + j] = s00;
      out[i * b.rows + j1] = s01;
      out[i1 * b.rows + j] = s10;
      out[i1 * b.rows + j1] = s11;
      out[i2 * b.rows + j] = s20;
      out[i2 * b.rows + j1] = s21;
      out[i3 * b.rows + j] = s30;
      out[i3 * b.rows + j1] = s31;
    }
  }
  return { entries: out, rows: a.rows, length: b.rows };
}

export function transposed({ entries, rows, length }: Rows): Rows {
  const out = new Float64Array(entries.length);
  for (let i = 0; i < rows; i++) for (let k = 0; k < length; k++) out[k * rows + i] = entries[i * length + k];
  return { entries: out, rows: length, length: rows };
}

/** Multiplies each column by its factor, in place. */
export function scaleColumns(matrix: Rows, factors: Float64Array): Rows {
  const { entries, rows, length } = matrix;
  for (let i = 0; i < rows; i++) for (let k = 0; k < length; k++) entries[i * length + k] *= factors[k];
  return matrix;
}
