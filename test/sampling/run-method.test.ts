import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { approximate, evaluate } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { METHODS } from "../../src/results/types.ts";
import { EPS, maxDifference } from "../support/numerics.ts";
import { codesOf, coverageOf, errorAgainst, errorOf, RUNGE, runFormula, runSeeds } from "../support/runs.ts";
import { failureOf } from "../support/sampling.ts";

describe.each(METHODS)("%s", (method) => {
  /** Only `known-sigma` takes a σ beside a function. */
  const told = (sigma: number) => (method === "known-sigma" ? { method, sigma } : { method });

  test("stays within any budget and any domain, asks for both ends, and counts its samples", {
    tags: "slow",
  }, async () => {
    const domains = fc.tuple(
      fc.double({ min: -1e6, max: 1e6, noNaN: true }),
      fc.double({ min: 0.01, max: 1e4, noNaN: true }),
    );
    const property = fc.asyncProperty(fc.integer({ min: 16, max: 700 }), domains, async (budget, [a, width]) => {
      const random = new Random(budget);
      const asked: number[] = [];
      const oracle = (x: number) =>
        asked.push(x) && Math.sin((4 * (x - a)) / width) + ((x - a) / width) ** 4 * random.normal();
      const result = await approximate({ oracle, budget, domain: [a, a + width], seed: 1, ...told(0.3) });
      expect(result.samplesUsed).toBe(asked.length);
      expect(asked.length).toBeLessThanOrEqual(budget);
      expect([Math.min(...asked), Math.max(...asked)]).toEqual([a + 0, a + width]);
      expect([...result.coefficients, result.errorBound].every(Number.isFinite)).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("repeats bit for bit with its seed", async () => {
    const run = (seed: number) => runFormula(RUNGE, "x > 0 ? 1 : 0.01", { method, seed, budget: 2000 });
    expect(await run(7)).toEqual(await run(7));
    expect((await run(8)).coefficients).not.toEqual((await run(7)).coefficients);
  });

  test.each([1e-9, 1e9])("scales its result with f and σ, by %d", async (scale) => {
    const sigma = "x >= 0 && x <= 0.1 ? 1 : 1e-5";
    const plain = await runFormula(RUNGE, sigma, { method });
    const scaled = await runFormula(`${scale}*(${RUNGE})`, `${scale}*(${sigma})`, { method });
    expect(
      maxDifference(
        scaled.coefficients.map((c) => c / scale),
        plain.coefficients,
      ),
    ).toBeLessThan(1e-12);
    expect(scaled.errorBound / scale / plain.errorBound).toBeCloseTo(1, 6);
  });

  test("gives exact x on [0, 1] as [0.5, 0.5]", async () => {
    const { coefficients } = await runFormula("x", 0, { method, domain: [0, 1] });
    expect(maxDifference(coefficients, [0.5, 0.5])).toBeLessThan(4 * EPS);
  });

  test.each([3, 0])("gives the exact constant %d degree 0", async (constant) => {
    expect((await runFormula(String(constant), 0, { method })).coefficients).toEqual([constant]);
  });

  test("evaluates at both ends of an awkward domain", async () => {
    const domain: [number, number] = [283.72074879785936, 335.0101119042838];
    const result = await runFormula("1e5/(x^2+1)", 0, { method, domain });
    expect(maxDifference(evaluate({ ...result, x: domain }).y, [1.24225974, 0.89100532])).toBeLessThan(1e-8);
  });

  test("bridges one undefined point", async () => {
    const result = await runFormula("sin(20*x)/(20*x)", 0, { method, budget: 10_001 });
    expect(codesOf(result)).toContain("missing-values");
    expect(evaluate({ ...result, x: [0] }).y[0]).toBeCloseTo(1, 5);
  });

  test("bridges an undefined end", async () => {
    const result = await runFormula("x*log(x)", 0, { method, domain: [0, 1], budget: 900 });
    expect(codesOf(result)).toContain("missing-values");
    expect(errorOf(result)).toBeLessThan(0.01);
  });

  test("takes scattered missing values in its stride", async () => {
    const random = new Random(1);
    const oracle = (x: number) => (random.uniform() < 0.3 ? Number.NaN : Math.sin(x) + 0.1 * random.normal());
    const result = await approximate({ oracle, budget: 10_000, seed: 1, ...told(0.1) });
    expect(codesOf(result)).toEqual(["missing-values"]);
    expect(errorAgainst(result, Math.sin)).toBeLessThan(0.015);
  });

  test("names an undefined stretch before a tenth of the budget is spent", async () => {
    let calls = 0;
    const oracle = (x: number) => ++calls && Math.sqrt(x);
    const failure = await failureOf(approximate({ oracle, domain: [-0.1, 0.1], budget: 10_001, ...told(1) }));
    expect(failure.code).toBe("oracle-undefined");
    expect(failure.message).toMatch(/\[-0\.1, 0(\.00\d+)?\)/);
    expect(calls).toBeLessThanOrEqual(1000);
  });

  test("places a jump, and does not claim to have resolved it", async () => {
    const result = await runFormula("sign(x-0.1)/2 + cos(4*x)", 1e-8, { method });
    expect(codesOf(result)).toEqual(["unresolved"]);
    expect(Number(/near x = ([\d.]+)/.exec(result.warnings[0].message)?.[1])).toBeCloseTo(0.1, 1);
    expect(result.errorBound).toBeGreaterThan(errorOf(result));
  });

  test("keeps to maxDegree, and its bound covers what that cuts off", async () => {
    const result = await runFormula(RUNGE, 0.01, { method, maxDegree: 4 });
    expect(result.degree).toBeLessThanOrEqual(4);
    expect(result.errorBound).toBeGreaterThan(errorOf(result));
    expect(result.warnings[0].message).toContain("maxDegree");
  });

  test.each([
    ["a smooth f", RUNGE, "0.1 + 0.3*(x > 0)"],
    ["a kink", "abs(x - 0.2)", "0.1"],
  ])("has a bound that holds and is of use on %s", { tags: "slow" }, async (_, f, sigma) => {
    const results = await runSeeds(20, { oracle: { type: "synthetic", f, sigma }, budget: 10_000, method });
    expect(coverageOf(results)).toBeGreaterThanOrEqual(0.9);
    expect(results.filter((result) => result.errorBound < 8 * errorOf(result)).length).toBeGreaterThanOrEqual(15);
  });

  test("widens its bound with the confidence", async () => {
    const boundAt = async (confidence: number) => (await runFormula("exp(x)", 1, { method, confidence })).errorBound;
    expect(await boundAt(0.99999)).toBeGreaterThan(1.2 * (await boundAt(0.95)));
  });

  if (method !== "noisy-chebtrunc")
    test("widens its bound for dependent noise, and it holds", { tags: "slow" }, async () => {
      const options = {
        oracle: { type: "synthetic", f: "x", sigma: 1, correlation: 1 },
        budget: 200_000,
        method,
      } as const;
      const results = await runSeeds(20, { ...options, dependentNoise: true });
      expect(coverageOf(results)).toBe(1);
      const independent = await runFormula("x", 1, { budget: options.budget, method });
      expect(results[0].errorBound).toBeGreaterThan(2 * independent.errorBound);
    });

  if (method !== "noisy-chebtrunc")
    test("calls a cached oracle's scatter what it is", async () => {
      const cached = (x: number) => Math.sin(x) + 0.1 * new Random(Math.round(1e9 * (x + 1))).normal();
      const result = await approximate({ oracle: cached, budget: 1000, seed: 1, ...told(0.1) });
      expect(codesOf(result)).toContain("no-variation");
      expect(result.errorBound).toBeGreaterThan(0.1);
    });
});

test("noisy-chebtrunc says that it cannot see dependent noise", async () => {
  const result = await runFormula("x", 1, { method: "noisy-chebtrunc", dependentNoise: true, budget: 500 });
  expect(codesOf(result)).toEqual(["sparse-data"]);
});

test("values too large to square are refused, not turned into NaN", async () => {
  const failure = await failureOf(approximate({ oracle: (x) => 1e200 * (2 + x), budget: 100 }));
  expect(failure.message).toContain("too large");
});
