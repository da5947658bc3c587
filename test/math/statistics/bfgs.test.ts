import { expect, test } from "vitest";
import { maximise } from "../../../src/math/statistics/bfgs.ts";

test("climbs a narrow, slanted ridge in few steps", () => {
  const ridge = ([a, b, c]: number[]) => -(1e4 * (a - b - 1) ** 2 + (a + b - 5) ** 2 + 30 * (c + 2) ** 2) / 2;
  const { point, value } = maximise(ridge, 3, 1e-6, (steps) => steps < 15);
  expect(value).toBeGreaterThan(-1e-3);
  expect(point.map((at) => Number(at.toFixed(1)))).toEqual([3, 2, -2]);
});

test("stays where it is on a plain", () => {
  expect(
    maximise(
      () => 7,
      2,
      0.1,
      () => true,
    ),
  ).toEqual({ point: [0, 0], value: 7 });
});
