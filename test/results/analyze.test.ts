import fc from "fast-check";
import { expect, test } from "vitest";
import { Failure } from "../../src/failure.ts";
import { analyze } from "../../src/results/analyze.ts";
import { evaluate } from "../../src/results/evaluate.ts";
import { chebyshevT, EPS, interpolate, maxDifference } from "../support/numerics.ts";

test("sin on [0, 10] has its known integral, crossings, extrema and derivative", () => {
  const { integral, roots, extrema, derivative, intervals } = analyze({
    ...interpolate(Math.sin, 30, [0, 10]),
    level: 0.5,
  });
  const sixths = (...counts: number[]) => counts.map((count) => (count * Math.PI) / 6);
  const places = extrema.map(({ x }) => x);
  expect(integral).toBeCloseTo(1 - Math.cos(10), 13);
  expect(maxDifference(roots, sixths(1, 5, 13, 17))).toBeLessThan(1e-14);
  expect(maxDifference(places, sixths(3, 9, 15))).toBeLessThan(1e-13);
  expect(extrema.map(({ kind }) => kind)).toEqual(["maximum", "minimum", "maximum"]);
  expect(evaluate({ ...derivative, x: [3] }).y[0]).toBeCloseTo(Math.cos(3), 13);
  expect(intervals).toBeUndefined();
});

test("an optimum at the end of an awkward domain is at the end exactly", () => {
  const [a, b] = [283.72074879785936, 335.0101119042838];
  expect(analyze(interpolate((x) => 1e5 / (x * x + 1), 16, [a, b]))).toMatchObject({
    maximum: { x: a, y: expect.closeTo(1.24225974, 8) },
    minimum: { x: b, y: expect.closeTo(0.89100532, 8) },
    extrema: [],
  });
});

test("a flat minimum is one extremum, placed to rounding, and a flat inflection is none", () => {
  const { extrema, minimum } = analyze(interpolate((x) => 2 + (x - 0.3) ** 6, 6));
  expect(extrema).toHaveLength(1);
  expect(minimum.x).toBeCloseTo(0.3, 12);
  expect(analyze(interpolate((x) => (x - 0.3) ** 5, 5)).extrema).toEqual([]);
});

test("rounding noise in flat tails makes no extrema", () => {
  const { extrema } = analyze(interpolate((x) => Math.exp(-200 * (x - 0.1) ** 2), 220));
  expect(extrema).toEqual([{ x: expect.closeTo(0.1, 13), y: expect.closeTo(1, 13), kind: "maximum" }]);
});

test("T₁₀₀₀ has its 999 extrema, to rounding", () => {
  const places = analyze(chebyshevT(1000)).extrema.map(({ x }) => x);
  const expected = Array.from({ length: 999 }, (_, k) => -Math.cos(((k + 1) * Math.PI) / 1000));
  expect(maxDifference(places, expected)).toBeLessThan(6 * EPS);
});

test("a constant has no roots or extrema, and f may have its optimum anywhere", () => {
  expect(analyze({ coefficients: [3], domain: [1, 5], errorBound: 0.1 })).toEqual({
    integral: 12,
    roots: [],
    minimum: { x: 1, y: 3 },
    maximum: { x: 1, y: 3 },
    extrema: [],
    derivative: { coefficients: [0], domain: [1, 5] },
    intervals: { roots: [], minimum: [[1, 5]], maximum: [[1, 5]] },
  });
});

test("with errorBound, f may cross where p is within it of the level, and peak where p is within twice it", () => {
  const square = interpolate((x) => x * x, 2, [-2, 2]);
  const near = (...ends: number[]) => ends.map((end) => expect.closeTo(Math.sign(end) * Math.sqrt(Math.abs(end)), 12));
  expect(analyze({ ...square, level: 1, errorBound: 0.1 }).intervals).toEqual({
    roots: [near(-1.1, -0.9), near(0.9, 1.1)],
    minimum: [near(-0.2, 0.2)],
    maximum: [near(-4, -3.8), near(3.8, 4)],
  });
  expect(analyze({ ...square, level: -0.06, errorBound: 0.1 })).toMatchObject({
    roots: [],
    intervals: { roots: [near(-0.04, 0.04)] },
  });
});

test.each([5e-324, 1e-300, 1e300])("coefficients of size %d are ordinary", (size) => {
  const { roots, minimum } = analyze({ coefficients: [0, 0, size], domain: [-1, 1] });
  expect(maxDifference(roots, [-Math.SQRT1_2, Math.SQRT1_2])).toBeLessThan(2 * EPS);
  expect(minimum).toEqual({ x: expect.closeTo(0, 15), y: -size });
});

test("any numbers give finite answers inside the domain, or a clear error", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  const request = fc.record({
    coefficients: fc.array(fc.oneof(number, fc.integer({ min: -2, max: 2 })), { minLength: 1, maxLength: 90 }),
    domain: fc.oneof(fc.tuple(number, number), fc.constant<[number, number]>([-1, 1])),
    level: fc.oneof(number, fc.constant(0)),
    errorBound: number.map(Math.abs),
  });
  fc.assert(
    fc.property(request, (input) => {
      try {
        const analysis = analyze(input);
        expect(JSON.stringify(analysis)).not.toContain("null");
        expect(analysis.roots.every((x) => x >= input.domain[0] && x <= input.domain[1])).toBe(true);
        expect(analysis.intervals?.minimum).not.toEqual([]);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        expect(error.message).toMatch(/^\/domain|too large for floating point/);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
