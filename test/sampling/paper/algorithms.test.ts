import fc from "fast-check";
import { expect, test } from "vitest";
import { approximate } from "../../../src/index.ts";
import { proportionalCounts } from "../../../src/sampling/paper/known-sigma.ts";
import { mallowsDegree } from "../../../src/sampling/paper/mallows.ts";
import { median, randomValues } from "../../support/numerics.ts";
import { codesOf, errorOf, runFormula, runSeeds } from "../../support/runs.ts";

test("Mallows' degree is the one that minimises Cp as it is defined", () => {
  const property = fc.property(fc.integer({ min: 4, max: 80 }), fc.nat(), (M, seed) => {
    const c = randomValues(M + 1, seed).map((noise, k) => 0.6 ** k + 1e-3 * noise);
    const top = Math.round((M + 1) / 2);
    const tail = (j: number) => c.slice(j).reduce((sum, value) => sum + value ** 2, c[M] ** 2);
    const variance = (tail(top + 1) * M) / (2 * (M - top));
    const cp = Array.from(
      { length: top + 1 },
      (_, l) => (M / 2) * tail(l + 1) + 2 * variance * (l + 1 - (2 * l + 1) / (2 * M)),
    );
    expect(mallowsDegree(c)).toBe(cp.indexOf(Math.min(...cp)));
  });
  fc.assert(property, { seed: 1 });
});

test("counts in proportion to σ² give every node a sample and never exceed the budget", () => {
  const sigmas = fc.array(fc.double({ min: 0, max: 1e200, noNaN: true }), { minLength: 1, maxLength: 60 });
  const property = fc.property(sigmas, fc.nat(1e9), (sigma, spare) => {
    const budget = sigma.length + spare;
    const counts = [...proportionalCounts(Float64Array.from(sigma), budget)];
    expect(counts.every((count) => Number.isInteger(count) && count >= 1)).toBe(true);
    expect(budget - counts.reduce((a, b) => a + b)).toSatisfy(
      (unspent: number) => unspent >= 0 && unspent <= 2 * sigma.length,
    );
  });
  fc.assert(property, { seed: 1 });
});

test("Algorithm 3 pre-samples m times, then takes each variance's share of the rest less m", async () => {
  // Samples alternate about zero, so the ten pre-samples at x have a variance in proportion to (x + 1)².
  const seen = new Map<number, number>();
  const oracle = (x: number) => (x + 1) * (-1) ** (seen.set(x, (seen.get(x) ?? 0) + 1).get(x) as number);
  const { nodes } = await approximate({ oracle, budget: 501, nodes: 5, presampleFraction: 0.1 });
  // The weights are 0, 0.086, 1, 2.914 and 4, and 451 samples are shared.
  expect(nodes?.count).toEqual([10, 10, 56, 164, 225]);
  expect(nodes?.mean[4]).toBeCloseTo(-2 / 225, 14);
});

test.each([
  ["hetero-chebtrunc", 100],
  ["known-sigma", 100],
  ["equal-repeats", 100],
  ["noisy-chebtrunc", 10_000],
] as const)("%s has %d nodes at a budget of 10,000", async (method, count) => {
  expect((await runFormula("x", 1, { method })).nodes?.x).toHaveLength(count);
});

// The medians of the authors' own code at N = 1e6, whose Algorithm 2 has 3√N nodes. Errors under a burst
// scatter widely, so their median takes more trials.
test.each([
  ["runge-burst", 0.00137, 0.00138, 401],
  ["runge-half", 0.00968, 0.00988, 51],
  ["runge-edge", 0.0377, 0.0365, 51],
  ["runge-sine", 0.0102, 0.0101, 51],
] as const)(
  "Algorithms 2 and 3 are within a fifth of the authors' errors on %s",
  // Eight hundred runs of a million samples.
  { tags: "slow", timeout: 180_000 },
  async (preset, second, third, trials) => {
    const medianError = async (settings: object) => {
      const results = await runSeeds(trials, { oracle: { type: "synthetic", preset }, budget: 1_000_001, ...settings });
      return median(results.map(errorOf));
    };
    expect(Math.abs((await medianError({ method: "known-sigma", nodes: 3001 })) / second - 1)).toBeLessThan(0.2);
    expect(Math.abs((await medianError({ method: "hetero-chebtrunc" })) / third - 1)).toBeLessThan(0.2);
  },
);

test("a budget too small for f is reported, with a bound that does not look safe", async () => {
  const result = await runFormula("sin(40*x)", 0.1, { method: "hetero-chebtrunc", budget: 1000 });
  expect(codesOf(result)).toEqual(["unresolved"]);
  expect(result.errorBound).toBeGreaterThan(errorOf(result));
});

test("known-sigma's bound follows the samples when the stated σ is too small", async () => {
  const result = await runFormula("exp(x)", 1, { method: "known-sigma", sigma: 0.001 });
  expect(result.errorBound).toBeGreaterThan(errorOf(result));
  expect(result.nodes?.sigma[50]).toBeCloseTo(1, 0.5);
});
