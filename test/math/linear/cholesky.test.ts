import { expect, test } from "vitest";
import { factorise, forEachInverseEntry, solveLower, solveUpper } from "../../../src/math/linear/cholesky.ts";
import { maxDifference } from "../../support/numerics.ts";

/** The second-difference matrix, as a Gram matrix plus a ridge. Its inverse is (j + 1)(n - i)/(n + 1) for j ≤ i. */
function factorOf(size: number) {
  const entries = new Float64Array(size * size).map((_, at) => [1.5, -1][Math.floor(at / size) - (at % size)] ?? 0);
  factorise({ entries, size }, new Float64Array(size).fill(0.5));
  return { entries, size };
}

test("the factor solves a system with a known answer", () => {
  const solution = solveUpper(factorOf(3), solveLower(factorOf(3), Float64Array.of(0, 0, 4)));
  expect(maxDifference(solution, [1, 2, 3])).toBeLessThan(1e-14);
});

test("every entry of the inverse is visited once, with its closed form", () => {
  const errors: number[] = [];
  forEachInverseEntry(factorOf(11), (i, j, value) => errors.push(Math.abs(value - ((j + 1) * (11 - i)) / 12)));
  expect(errors).toHaveLength(66);
  expect(Math.max(...errors)).toBeLessThan(1e-13);
});
