import fc from "fast-check";
import { expect, test } from "vitest";
import { dct } from "../../../src/math/chebyshev/dct.ts";
import { chebyshevPoints } from "../../../src/math/chebyshev/points.ts";
import { clenshaw } from "../../../src/math/chebyshev/series.ts";
import { coefficientsToValues, valuesToCoefficients } from "../../../src/math/chebyshev/transform.ts";
import { EPS, maxDifference, randomValues } from "../../support/numerics.ts";

/** Σ″ v_j cos(πjk/n), with the angle reduced exactly and the sum compensated. */
function directSum(values: Float64Array, k: number) {
  const n = values.length - 1;
  let sum = 0;
  let lost = 0;
  for (let j = 0; j <= n; j++) {
    const term = (j % n === 0 ? 0.5 : 1) * values[j] * Math.cos((Math.PI * ((j * k) % (2 * n))) / n) - lost;
    lost = sum + term - sum - term;
    sum += term;
  }
  return sum;
}

/** Sums of n standard normal values are about √n in size. */
const tolerance = (size: number) => 25 * EPS * Math.sqrt(size);

test("the DCT equals the direct sum to rounding at every size up to 300", () => {
  for (let size = 2; size <= 300; size++) {
    const values = randomValues(size, size);
    const direct = values.map((_, k) => directSum(values, k));
    expect(maxDifference(dct(values), direct), `size ${size}`).toBeLessThan(tolerance(size));
  }
});

test.each([1001, 4096, 4098, 10_008, 65_537, 65_538, 100_004, 262_146])(
  "the DCT equals the direct sum to rounding at size %i",
  (size) => {
    const values = randomValues(size, size);
    const transformed = dct(values);
    for (const k of [0, 1, 2, 333, size >> 1, Math.floor(size * 0.618), size - 2, size - 1])
      expect(Math.abs(transformed[k] - directSum(values, k)), `term ${k}`).toBeLessThan(tolerance(size));
  },
);

test("values survive the round trip through coefficients, at any size and scale", () => {
  const integers = fc.array(fc.integer(), { minLength: 1, maxLength: 400, size: "max" });
  fc.assert(
    fc.property(integers, fc.integer({ min: -200, max: 200 }), (digits, exponent) => {
      const values = Float64Array.from(digits, (digit) => digit * 10 ** exponent);
      const back = coefficientsToValues(valuesToCoefficients(values));
      expect(maxDifference(back, values)).toBeLessThanOrEqual(30 * EPS * Math.max(...values.map(Math.abs)));
    }),
    { seed: 1 },
  );
});

test("x on [0, 1] has the coefficients [0.5, 0.5]: c₀ is not halved, and the points rise", () => {
  expect(maxDifference(valuesToCoefficients(chebyshevPoints(2, [0, 1])), [0.5, 0.5])).toBeLessThan(EPS);
});

test("values on a finer grid are those of the same polynomial", () => {
  const coefficients = randomValues(12, 1);
  const expected = chebyshevPoints(50).map((t) => clenshaw(coefficients, t));
  expect(maxDifference(coefficientsToValues(coefficients, 50), expected)).toBeLessThan(200 * EPS);
});
