import { type Kernel, roundUp, simdKernel, zeroedMemory } from "./simd.ts";

/** A matrix, row by row. */
export interface Rows {
  entries: Float64Array;
  rows: number;
  length: number;
}

type Shape = "full" | "lower" | "triangular";

/**
 * A·Bᵀ. "lower" computes only the lower triangle of a symmetric product, and "triangular" takes B to be lower triangular.
 * WebAssembly's SIMD is about three times as fast as the same tiles in JavaScript, and rounds alike on every machine.
 */
export function rowProducts(a: Rows, b: Rows, shape: Shape = "full"): Rows {
  const kernel = simdKernel();
  return kernel ? kernelProducts(kernel, a, b, shape) : plainProducts(a, b, shape);
}

/** The kernel's product, bit for bit: its two lanes sum the even and the odd terms, and its tiles are 4 × 2. */
export function plainProducts(a: Rows, b: Rows, shape: Shape): Rows {
  const { entries: left, length } = a;
  const right = b.entries;
  const entries = new Float64Array(a.rows * b.rows);
  for (let i = 0; i < a.rows; i++) {
    const columns = shape === "lower" ? Math.min(b.rows, i - (i % 4) + 4) : b.rows;
    for (let j = 0; j < columns; j++) {
      const end = i * length + (shape === "triangular" ? Math.min(length, j - (j % 2) + 2) : length);
      let even = 0;
      let odd = 0;
      for (let p = i * length, q = j * b.length; p < end; p += 2, q += 2) {
        even += left[p] * right[q];
        if (p + 1 < end) odd += left[p + 1] * right[q + 1];
      }
      entries[i * b.rows + j] = even + odd;
    }
  }
  return { entries, rows: a.rows, length: b.rows };
}

function kernelProducts(kernel: Kernel, a: Rows, b: Rows, shape: Shape): Rows {
  const [aRows, bRows, length] = [roundUp(a.rows, 4), roundUp(b.rows, 2), roundUp(a.length, 2)];
  const bAt = a === b ? 0 : aRows * length;
  const outAt = Math.max(aRows * length, bAt + bRows * length);
  const memory = zeroedMemory(kernel, outAt + aRows * bRows);
  copyRows(a.entries, a.length, memory, length, a);
  if (a !== b) copyRows(b.entries, b.length, memory.subarray(bAt), length, b);
  kernel.multiply(
    0,
    aRows,
    8 * bAt,
    bRows,
    8 * length,
    8 * outAt,
    Number(shape === "lower"),
    Number(shape === "triangular"),
  );
  const product = { entries: new Float64Array(a.rows * b.rows), rows: a.rows, length: b.rows };
  copyRows(memory.subarray(outAt), bRows, product.entries, product.length, product);
  return product;
}

export function copyRows(
  from: Float64Array,
  fromStride: number,
  to: Float64Array,
  toStride: number,
  { rows, length }: Rows,
): void {
  for (let i = 0; i < rows; i++) to.set(from.subarray(i * fromStride, i * fromStride + length), i * toStride);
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
