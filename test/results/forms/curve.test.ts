import { expect, test } from "vitest";
import { analyze } from "../../../src/results/analyze.ts";
import { type EvaluateRequest, evaluate } from "../../../src/results/evaluate.ts";
import { inLogX } from "../../support/forms.ts";
import { interpolate } from "../../support/numerics.ts";

type Result = Omit<EvaluateRequest, "x">;
const factorial = (n: number): number => (n ? n * factorial(n - 1) : 1);
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 9));
const LOG = { yScale: "log" } as const;
const LOGIT = { yScale: "logit" } as const;
const HILL = { ...inLogX(Math.log, 1, [1e-3, 1e3]), ...LOGIT };
const RECIPROCAL = { ...inLogX((x) => -Math.log(x), 1, [1e-9, 1e9]), ...LOG };

test.each<[string, Result, (x: number, n: number) => number]>([
  ["ln x", inLogX(Math.log, 1, [1e-3, 1e3]), (x, n) => (n ? -factorial(n - 1) / (-x) ** n : Math.log(x))],
  ["exp 3x", { ...interpolate((x) => 3 * x, 1, [0, 9]), ...LOG }, (x, n) => 3 ** n * Math.exp(3 * x)],
  ["1/x", RECIPROCAL, (x, n) => factorial(n) / x / (-x) ** n],
  ["x/(1 + x)", HILL, (x, n) => (n ? factorial(n) / (-1 - x) ** (n + 1) : x / (1 + x))],
])("the derivatives of %s are in the user's x and y", (_, result, exact) => {
  for (const derivative of [0, 1, 2, 3, 7])
    for (const x of [0.5, 8])
      expect(evaluate({ ...result, x: [x], derivative }).y[0] / exact(x, derivative)).toBeCloseTo(1, 9);
});

test("a slope keeps its digits where y rounds to 1, and a value that overflows is an error", () => {
  const line = interpolate((x) => x, 1, [0, 1000]);
  expect(evaluate({ ...line, ...LOGIT, x: [100], derivative: 1 }).y[0] / Math.exp(-100)).toBeCloseTo(1, 11);
  expect(() => evaluate({ ...line, ...LOG, x: [800] })).toThrow("too large for floating point");
});

test("eˣ + 1 meets 3 at ln 2, though it grows to 2e17", () => {
  const result = { ...interpolate((x) => Math.log1p(Math.exp(x)), 128, [0, 40]), ...LOG };
  const analysis = analyze({ ...result, level: 3 });
  expect(analysis.roots).toEqual([expect.closeTo(Math.LN2, 12)]);
  expect(analysis.integral / (Math.exp(40) + 39)).toBeCloseTo(1, 12);
  expect(analysis.minimum).toEqual({ x: 0, y: expect.closeTo(2, 12) });
  expect(analysis).not.toHaveProperty("derivative");
});

test.each<[string, Result, number, number]>([
  ["1/x over 18 decades", RECIPROCAL, 18 * Math.LN10, 13],
  ["ln x", inLogX(Math.log, 1, [1e-200, 1e200]), 1e200 * (200 * Math.LN10 - 1), 12],
  ["x/(1 + x)", HILL, 1e3 - 1e-3 - Math.log(1e3), 13],
  ["a narrow peak", { ...interpolate((x) => -1e8 * (x - 0.3) ** 2, 2), ...LOG }, Math.sqrt(Math.PI / 1e8), 6],
  ["a steep rise", { ...interpolate((x) => 1e6 * (x - 0.3), 1), ...LOGIT }, 0.7, 12],
])("the integral of %s", (_, result, exact, digits) => {
  expect(analyze(result).integral / exact).toBeCloseTo(1, digits);
});

test.each([0, -1, 1, 2])("the level %d is beyond a logit scale, and is met nowhere", (level) => {
  expect(analyze({ ...HILL, level, errorBound: 50 })).toMatchObject({ roots: [], intervals: { roots: [] } });
});

test("errorBound is on the scale, and a band is joined on the scales", () => {
  const expected = [near(0.25, 1)];
  expect(analyze({ ...RECIPROCAL, level: 2, errorBound: Math.LN2 }).intervals?.roots).toEqual(expected);
  const band = { x: [1e-10, 1e10], lower: [0.5e10, 0.5e-10], upper: [2e10, 2e-10] };
  expect(analyze({ ...RECIPROCAL, level: 2, band }).intervals?.roots).toEqual(expected);
});

test("an edge that has reached 0 or 1 leaves the bound to errorBound", () => {
  const band = { x: HILL.domain, lower: [0, 0], upper: [1, 1] };
  expect(analyze({ ...HILL, level: 0.5, band }).intervals?.roots).toEqual([HILL.domain]);
  expect(analyze({ ...HILL, level: 0.5, band, errorBound: Math.LN2 }).intervals?.roots).toEqual([near(0.5, 2)]);
});

test("a dip among decades is a certain minimum", () => {
  const dip = { ...inLogX((x) => Math.log(x / 1e-3) ** 2 - 1, 2, [1e-6, 1e3]), ...LOG, errorBound: 0.1 };
  const [x, y] = near(1e-3, 1 / Math.E);
  expect(analyze(dip).extrema).toEqual([{ x, y, kind: "minimum", certain: true }]);
});
