import { expect, test } from "vitest";
import { analyze, evaluate, fit } from "../../../src/index.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { bandHolds, codesOf, coverageOf, halfWidthAt, meanError, runFormula, runSeeds } from "../../support/runs.ts";

const HALF = { oracle: { type: "synthetic", preset: "runge-half" }, budget: 10_000 } as const;

test("an adaptive result's band holds f, between its points too, and is narrow where the samples are good", {
  tags: "slow",
}, async () => {
  const results = await runSeeds(12, HALF);
  expect(results.filter((result) => bandHolds(result, (x) => 1 / (1 + 25 * x * x))).length).toBeGreaterThanOrEqual(11);
  for (const result of results) expect(halfWidthAt(result, -0.6)).toBeLessThan(halfWidthAt(result, 0.6) / 10);
});

test("the band contains p, and leaves it by no more than errorBound", async () => {
  const [result] = await runSeeds(1, HALF);
  const { x, lower, upper } = result.band as NonNullable<typeof result.band>;
  const margins = evaluate({ ...result, x }).y.flatMap((y, k) => [y - lower[k], upper[k] - y]);
  expect(Math.min(...margins)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...margins)).toBeLessThanOrEqual(result.errorBound * (1 + 1e-9));
});

test("one noisy stretch puts no possible roots in a quiet one", async () => {
  const { roots } = analyze(await runFormula("0.02 + 0.01*x", "x > 0 ? 3 : 0.001")).intervals ?? {};
  expect(roots?.length).toBeGreaterThan(0);
  expect(roots?.filter(([from]) => from < -0.1)).toEqual([]);
});

test("several small peaks, each inside a noisy stretch, are all kept", { tags: "slow" }, async () => {
  const f = "x + 0.4*exp(-((x + 0.6)/0.06)^2) + 0.3/(1 + ((x - 0.1)/0.04)^2) - 0.4*exp(-((x - 0.7)/0.05)^2)";
  const sigma = "abs(x + 0.6) < 0.15 || abs(x - 0.1) < 0.15 || abs(x - 0.7) < 0.15 ? 0.5 : 0.005";
  const options = { oracle: { type: "synthetic", f, sigma }, budget: 10_000 } as const;
  const [ours, paper] = [await runSeeds(10, options), await runSeeds(20, { ...options, method: "hetero-chebtrunc" })];
  expect(meanError(paper) / meanError(ours)).toBeGreaterThan(1.2);
  expect(coverageOf(ours)).toBeGreaterThanOrEqual(0.9);
});

test("six rows on a line get a modest bound, and no word of a gap", () => {
  const result = fit({ x: [1, 2, 3, 4, 5, 6], y: [2.1, 3.9, 6.1, 8, 9.9, 12.1] });
  expect([result.degree, codesOf(result)]).toEqual([1, []]);
  expect(result.errorBound).toBeLessThan(1.5);
});

test.each([1, 2, 3])("doses that double get a band that holds and does not balloon between them (seed %d)", (seed) => {
  const [f, random] = [(dose: number) => (2.3 * dose) / (4 + dose), new Random(seed)];
  const x = Array.from({ length: 32 }, (_, i) => 0.1 * 2 ** (i % 8));
  const result = fit({ x, y: x.map((dose) => f(dose) + 0.03 * random.normal()) });
  expect(bandHolds(result, f)).toBe(true);
  expect(result.errorBound).toBeLessThan(0.4);
});

test("the band of evenly spaced rows has no spikes at the ends", () => {
  const [x, random] = [Array.from({ length: 40 }, (_, i) => i), new Random(1)];
  const result = fit({ x, y: x.map((at) => Math.sin(at / 2) + 0.1 * random.normal()) });
  expect(halfWidthAt(result, 0.5)).toBeLessThan(2.5 * halfWidthAt(result, 20));
});
