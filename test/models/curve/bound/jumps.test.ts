import { expect, test } from "vitest";
import { chebyshevPoints } from "../../../../src/math/chebyshev/points.ts";
import { valuesToCoefficients } from "../../../../src/math/chebyshev/transform.ts";
import { findCliffs, findJumps } from "../../../../src/models/curve/bound/jumps.ts";
import { randomValues } from "../../../support/numerics.ts";

const t = chebyshevPoints(257);

function jumpsIn(f: (x: number) => number, sigma: number, stated = sigma) {
  const y = randomValues(t.length, 1).map((z, i) => f(t[i]) + sigma * z);
  return findJumps(
    { t, y, variance: t.map(() => stated ** 2) },
    t.map(() => 1),
    1e4,
  );
}

test.each([1e-12, 0.03, 0.12])("a jump on a slope is found and sized under noise of %d", (sigma) => {
  const [{ from, to, seen }] = jumpsIn((x) => (x > 0.3 ? 1 : 0) + Math.sin(x), sigma);
  expect(Math.abs((from + to) / 2 - 0.3)).toBeLessThan(0.05);
  expect(Math.abs(seen - 1)).toBeLessThan(0.35);
});

test.each([
  ["a kink", (x: number) => Math.abs(x - 0.3)],
  ["a cusp", (x: number) => Math.sqrt(Math.abs(x - 0.3))],
  ["a steep but resolved front", (x: number) => Math.tanh(30 * x)],
  ["an oscillation of four nodes a period", (x: number) => Math.sin(128 * x)],
])("%s is no jump", (_, f) => {
  expect(jumpsIn(f, 1e-12)).toEqual([]);
});

test("scatter that the stated noise does not explain is no jump", () => {
  expect(jumpsIn(Math.sin, 0.1, 1e-15)).toEqual([]);
});

function cliffsOf(polynomial: (x: number) => number, y: Float64Array) {
  const coefficients = valuesToCoefficients(chebyshevPoints(8193).map(polynomial));
  return findCliffs(coefficients, { t, y, variance: t.map(() => 1e-14) }, 1e4);
}

test("a step that a polynomial takes within a quarter of a gap is a cliff", () => {
  const front = (x: number) => Math.tanh(1000 * (x - (t[150] + t[151]) / 2));
  expect(cliffsOf(front, t.map(front))).toMatchObject([{ from: t[150], to: t[151] }]);
});

test("a polynomial's own ripple among very quiet nodes is no cliff", () => {
  const gentle = (x: number) => 0.01 * Math.sin(9 * x);
  expect(cliffsOf((x) => gentle(x) + 0.02 * Math.sin(40 * x), t.map(gentle))).toEqual([]);
});
