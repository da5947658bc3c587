import { expect, test } from "vitest";
import { assembleKernel } from "../../../scripts/assemble-kernel.ts";
import { plainProducts, rowProducts, transposed } from "../../../src/math/linear/products.ts";
import { KERNEL } from "../../../src/math/linear/simd-binary.ts";
import { Random } from "../../../src/math/statistics/random.ts";

const random = new Random(1);
const matrix = (rows: number, length: number, isKept = (_i: number, _k: number) => true) => ({
  entries: Float64Array.from({ length: rows * length }, (_, at) =>
    isKept(Math.floor(at / length), at % length) ? random.normal() : 0,
  ),
  rows,
  length,
});

test.each([1, 2, 3, 4, 5, 9])("products with %d rows are the dot products, whatever the tiles leave over", (rows) => {
  const [a, b] = [matrix(rows, 7), matrix(7, 7, (i, k) => k <= i)];
  const dotOf = (left: typeof a, i: number, right: typeof a, j: number) =>
    left.entries.subarray(7 * i, 7 * i + 7).reduce((total, value, k) => total + value * right.entries[7 * j + k], 0);
  for (const shape of ["full", "triangular"] as const)
    for (const [at, value] of rowProducts(a, b, shape).entries.entries())
      expect(value).toBeCloseTo(dotOf(a, Math.floor(at / 7), b, at % 7), 12);
  const lower = rowProducts(a, a, "lower").entries;
  for (let i = 0; i < rows; i++)
    for (let j = 0; j <= i; j++) expect(lower[i * rows + j]).toBeCloseTo(dotOf(a, i, a, j), 12);
  expect(transposed(transposed(a))).toEqual(a);
});

test.each([1, 2, 3, 4, 5, 9, 30])("without WebAssembly, products of length %d have the same bits", (length) => {
  const [a, b, triangle] = [matrix(11, length), matrix(5, length), matrix(length, length, (i, k) => k <= i)];
  expect(plainProducts(a, b, "full")).toEqual(rowProducts(a, b));
  expect(plainProducts(a, a, "lower")).toEqual(rowProducts(a, a, "lower"));
  expect(plainProducts(a, triangle, "triangular")).toEqual(rowProducts(a, triangle, "triangular"));
});

test("the kernel is that of its source; `npm run kernel` writes it again", async () => {
  expect(KERNEL).toBe(await assembleKernel());
});
