import { expect, test } from "vitest";
import { evaluatorOf } from "../../../src/math/chebyshev/evaluator.ts";
import { clenshaw } from "../../../src/math/chebyshev/series.ts";
import { chebyshevT, EPS, maxDifference, randomValues } from "../../support/numerics.ts";

const points = [-1, -1 + EPS, -0.99999, 0, 1 - EPS, 1, ...randomValues(500, 1).map(Math.sin)];

test.each([65, 128, 1024, 5000])("the table gives T%i to the rounding of its angle", (n) => {
  const expected = points.map((t) => Math.cos(n * Math.acos(t)));
  const tabulated = evaluatorOf(Float64Array.from(chebyshevT(n).coefficients));
  expect(maxDifference(points.map(tabulated), expected)).toBeLessThan(6 * n * EPS);
});

test("the table gives a smooth series to a few roundings", () => {
  const coefficients = randomValues(200, 2).map((c, k) => c * 0.8 ** k);
  const expected = points.map((t) => clenshaw(coefficients, t));
  expect(maxDifference(points.map(evaluatorOf(coefficients)), expected)).toBeLessThan(50 * EPS);
});
