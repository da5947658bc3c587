import { expect, test } from "vitest";
import { differentiate, integrate } from "../../../src/math/chebyshev/calculus.ts";
import { EPS, interpolate, maxDifference } from "../../support/numerics.ts";

test("the derivative of sin on [2, 7] is cos", () => {
  const slope = differentiate(interpolate(Math.sin, 25, [2, 7]));
  expect(maxDifference(slope, interpolate(Math.cos, 24, [2, 7]).coefficients)).toBeLessThan(200 * EPS);
});

test("the derivative of a constant is [0], and that of a line is its slope", () => {
  expect([...differentiate({ coefficients: [3], domain: [0, 1] })]).toEqual([0]);
  expect([...differentiate({ coefficients: [3, 2], domain: [0, 8] })]).toEqual([0.5]);
});

test.each([20, 21])("the integral of exp on [0, 3] is e³ - 1 at degree %i", (degree) => {
  expect(integrate(interpolate(Math.exp, degree, [0, 3])) / Math.expm1(3)).toBeCloseTo(1, 14);
});
