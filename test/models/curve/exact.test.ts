import { expect, test } from "vitest";
import { chebyshevPoints } from "../../../src/math/chebyshev/points.ts";
import { tabulate } from "../../../src/math/statistics/arrays.ts";
import { estimateByTransform } from "../../../src/models/curve/exact/by-transform.ts";
import { interpolate } from "../../../src/models/curve/exact/interpolant.ts";
import { fallOf } from "../../../src/models/curve/exact/tail.ts";

const x = chebyshevPoints(129);
const nodesOf = (f: (x: number) => number) => ({
  x,
  asked: x.map(() => 1),
  count: x.map(() => 1),
  mean: x.map(f),
  squares: x.map(() => 0),
});
/** Σ 2⁻ᵏ·Tₖ(x), by the generating function. */
const geometric = (at: number) => (1 - at / 2) / (1.25 - at);

test("an analytic function gets its coefficients to rounding error", () => {
  const result = estimateByTransform(nodesOf(geometric), { domain: [-1, 1] }) ?? expect.unreachable();
  expect(result.isResolved).toBe(true);
  for (let k = 0; k < 45; k++)
    expect(Math.abs(result.estimation.coefficients[k] - 2 ** -k)).toBeLessThan(8 * Number.EPSILON);
  expect(result.estimation.errorBound(0.05)).toBeLessThan(1e-13);
});

test("a cap on the degree adds the sum of the terms cut off to the bound", () => {
  const result = estimateByTransform(nodesOf(geometric), { domain: [-1, 1], maxDegree: 10 });
  expect(result?.estimation.errorBound(0.05)).toBeCloseTo(2 ** -10, 12);
});

test("a missing value is filled in from the others", () => {
  const nodes = nodesOf(geometric);
  nodes.count[40] = nodes.mean[40] = 0;
  expect(interpolate(nodes, [-1, 1])?.coefficients[3]).toBeCloseTo(1 / 8, 13);
});

test("terms like 1/k² halve their sum in each octave, and a kink is rough and unresolved", () => {
  expect(
    fallOf(
      tabulate(4097, (k) => 1 / (k || 1) ** 2),
      0,
    ),
  ).toBeCloseTo(Math.LN2, 2);
  expect(estimateByTransform(nodesOf(Math.abs), { domain: [-1, 1] })).toMatchObject({
    isResolved: false,
    isRough: true,
  });
});
