import { expect, test } from "vitest";
import { tensorSeriesAt } from "../../../src/math/chebyshev/tensor.ts";
import { spreadPoint } from "../../../src/space/spread.ts";

test("a series is the sum of its products", () => {
  const [value] = tensorSeriesAt(
    [
      [0, 0],
      [2, 1],
    ],
    Float64Array.of(1, 3),
    [Float64Array.of(0.3), Float64Array.of(-0.5)],
  );
  expect(value).toBeCloseTo(1 + 3 * (2 * 0.3 ** 2 - 1) * -0.5, 14);
});

test.each([60, 175, 500])("%d points leave no hole much wider than a grid's cell", (count) => {
  const angles = Array.from({ length: count }, (_, k) => spreadPoint(k, [0.3, 0.8]).map(Math.acos));
  const places = Array.from({ length: 900 }, (_, k) => [k % 30, Math.floor(k / 30)].map((i) => (Math.PI * i) / 29));
  const hole = Math.max(...places.map(([a, b]) => Math.min(...angles.map(([c, d]) => Math.hypot(a - c, b - d)))));
  expect(hole / (Math.PI / Math.sqrt(count))).toBeLessThan(1.5);
});
