import { KERNEL } from "./products-kernel.ts";

/** A matrix, row by row. */
export interface Rows {
  entries: Float64Array;
  rows: number;
  length: number;
}

/** What products.wat exports. */
interface Kernel {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  multiply(...addressesAndSizes: number[]): void;
}

/** Node's types lack it, and the browser's have no place here. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const PAGE_BYTES = 65_536;
let kernel: Kernel | undefined;

/**
 * A·Bᵀ. "lower" computes only the lower triangle of a symmetric product, and "triangular" takes B to be lower triangular.
 * WebAssembly's SIMD is about three times as fast as the same tiles in JavaScript, and rounds alike on every machine.
 */
export function rowProducts(a: Rows, b: Rows, shape: "full" | "lower" | "triangular" = "full"): Rows {
  kernel ??= new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(KERNEL, "base64"))).exports;
  const roundUp = (count: number, unit: number): number => unit * Math.max(1, Math.ceil(count / unit));
  const [aRows, bRows, length] = [roundUp(a.rows, 4), roundUp(b.rows, 2), roundUp(a.length, 2)];
  const bAt = a === b ? 0 : aRows * length;
  const outAt = Math.max(aRows * length, bAt + bRows * length);
  const size = outAt + aRows * bRows;
  kernel.memory.grow(Math.max(0, Math.ceil((8 * size - kernel.memory.buffer.byteLength) / PAGE_BYTES)));
  const memory = new Float64Array(kernel.memory.buffer, 0, size).fill(0);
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

function copyRows(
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
