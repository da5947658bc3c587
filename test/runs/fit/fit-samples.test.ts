import { expect, test } from "vitest";
import { fit } from "../../../src/index.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { maxDifference } from "../../support/numerics.ts";
import { bandHolds, codesOf, errorAgainst, halfWidthAt } from "../../support/runs.ts";
import { failureOf } from "../../support/sampling.ts";

const runge = (x: number) => 1 / (1 + 25 * x * x);
const even = (rows: number) => Array.from({ length: rows }, (_, i) => -1 + (2 * i) / (rows - 1));

function sampled(x: number[], f: (x: number) => number, sigma: (x: number) => number, seed = 1) {
  const random = new Random(seed);
  return { x, y: x.map((at) => f(at) + sigma(at) * random.normal()) };
}

test("evenly spaced exact data show no Runge oscillation", () => {
  expect(errorAgainst(fit(sampled(even(41), runge, () => 0)), runge)).toBeLessThan(0.002);
});

test.each([
  ["even", (i: number) => -1 + i / 50],
  ["random", (_: number, random: Random) => 2 * random.uniform() - 1],
  ["clustered", (i: number, random: Random) => [-0.7, 0, 0.8][i % 3] + 0.07 * random.normal()],
])("the band holds everywhere at once for %s x", { tags: "slow" }, (_, place) => {
  const held = Array.from({ length: 30 }, (_, seed) => {
    const random = new Random(seed, 1);
    const x = Array.from({ length: 101 }, (_, i) => place(i, random));
    return bandHolds(fit(sampled(x, runge, (at) => 0.1 * Math.exp(at), seed)), runge);
  });
  expect(held.filter(Boolean).length).toBeGreaterThanOrEqual(27);
});

test("σ(x) is learnt, and the band is wider where it is larger", () => {
  const result = fit(sampled(even(400), Math.sin, (x) => (x > 0 ? 0.5 : 0.01)));
  expect((result.nodes?.sigma[100] as number) / 0.01).toBeCloseTo(1, 0.3);
  expect((result.nodes?.sigma[300] as number) / 0.5).toBeCloseTo(1, 0.3);
  expect(halfWidthAt(result, 0.5)).toBeGreaterThan(5 * halfWidthAt(result, -0.5));
});

test("the band opens where there are no data, and a warning says where", () => {
  const result = fit(
    sampled(
      even(300).filter((x) => x < 0.1 || x > 0.7),
      (x) => Math.sin(4 * x),
      () => 0.05,
    ),
  );
  expect(halfWidthAt(result, 0.4)).toBeGreaterThan(3 * halfWidthAt(result, -0.4));
  expect(codesOf(result)).toEqual(["sparse-data"]);
  expect(result.warnings[0].message).toMatch(/from 0\.09\d* to 0\.70\d*/);
});

test("exact samples of a smooth function are fitted to rounding", () => {
  expect(errorAgainst(fit(sampled(even(300), Math.exp, () => 0)), Math.exp)).toBeLessThan(1e-13);
});

test("the order of the rows does not matter", () => {
  const { x, y } = sampled(even(60), Math.exp, () => 0.1);
  expect(fit({ x: x.toReversed(), y: y.toReversed() })).toEqual(fit({ x, y }));
});

test("merging many rows into cells loses no accuracy, even where noise is faint", { tags: "slow" }, () => {
  const f = (x: number) => Math.sin(9 * x);
  const result = fit(sampled(even(30_000), f, () => 1e-7));
  expect(errorAgainst(result, f)).toBeLessThan(Math.min(1e-7, result.errorBound));
});

test("a given degree is plain least squares, weighted only by a given sigma", () => {
  const rows = { x: [-1, 0, 0, 1], y: [0, 1, 4, 1], degree: 1 };
  expect(maxDifference(fit(rows).coefficients, [1.5, 0.5])).toBeLessThan(1e-14);
  // The weights are 1, 1, 1/4 and 1.
  expect(maxDifference(fit({ ...rows, sigma: [1, 1, 2, 1] }).coefficients, [3 / 3.25, 0.5])).toBeLessThan(1e-14);
});

test("the band of too low a degree still holds f", () => {
  const result = fit({ ...sampled(even(200), runge, () => 0.02), degree: 2 });
  expect([result.method, result.degree, bandHolds(result, runge)]).toEqual(["least-squares", 2, true]);
});

test.each([
  [{ x: [1, 1, 2], y: [1, 2, 3] }, "/x"],
  [{ x: [1, 2, 3], y: [1, 2, 3], degree: 3 }, "/degree"],
  [{ x: even(120), y: even(120).map(runge), degree: 119 }, "/degree"],
  [{ x: [1, 2, 3], y: [1, 2, 3], domain: [0, 2] as [number, number] }, "/domain"],
  [{ x: [1, 2, 3], y: [1, 2, 1e200] }, "/y"],
])("data that cannot be fitted are refused by field (%#)", async (request, pointer) => {
  expect((await failureOf(() => fit(request))).errors?.[0].pointer).toBe(pointer);
});
