import { expect, test } from "vitest";
import { trueError } from "../../src/runs/true-error.ts";

test("the true error finds a cusp between grid points", () => {
  const cusp = (x: number) => 1 - Math.sqrt(Math.abs(x - 0.123456));
  expect(trueError({ coefficients: [0], domain: [0, 1] }, cusp)).toBeCloseTo(1, 4);
});

test("the true error skips points where f is undefined", () => {
  expect(trueError({ coefficients: [0], domain: [0, 1] }, (x) => x * Math.log(x))).toBeCloseTo(1 / Math.E, 12);
});

test("the true error of an exact polynomial is rounding", () => {
  expect(trueError({ coefficients: [0.5, 0.5], domain: [0, 1] }, (x) => x)).toBeLessThan(8 * Number.EPSILON);
});
