import { expect, test } from "vitest";
import { termsBeforePlateau } from "../../../src/math/chebyshev/chop.ts";
import { tabulate } from "../../../src/math/statistics/arrays.ts";

const decades = (length: number, floor: number) => tabulate(length, (k) => 10 ** -k + floor * Math.cos(k * k));

test.each([
  [1e-16, 16],
  [1e-13, 13],
])("a series that levels off at %d is cut where it gets there", (floor, terms) => {
  expect(Math.abs((termsBeforePlateau(decades(50, floor)) as number) - terms)).toBeLessThanOrEqual(1);
});

test("a series that is too short, still falls, or levels off far above rounding is not cut", () => {
  const slow = tabulate(1000, (k) => 1 / (1 + k * k));
  expect([decades(16, 0), slow, decades(50, 1e-8)].map(termsBeforePlateau)).toEqual([undefined, undefined, undefined]);
});

test("zero has one term", () => {
  expect(termsBeforePlateau(new Float64Array(17))).toBe(1);
});
