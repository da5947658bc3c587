import { describe, expect, test } from "vitest";
import { approximate, type Estimate } from "../../../../src/index.ts";
import { Random } from "../../../../src/math/statistics/random.ts";
import type { Band } from "../../../../src/models/model.ts";
import type { Oracle } from "../../../../src/samples/oracle.ts";
import type { Answer } from "../../../../src/samples/samples.ts";
import type { Options } from "../../../../src/sampling/options.ts";
import { runMethod } from "../../../../src/sampling/run-method.ts";
import { median } from "../../../support/numerics.ts";
import { oracleOf } from "../../../support/oracle-of.ts";
import {
  codesOf,
  coverageOf,
  errorAgainst,
  errorOf,
  meanError,
  RUNGE,
  runFormula,
  runSeeds,
} from "../../../support/runs.ts";

describe("accuracy", () => {
  test.each([
    ["a burst of noise", { preset: "runge-burst" }, 10],
    ["even noise", { f: RUNGE, sigma: 0.1 }, 1.7],
    ["a kink", { f: "abs(x - 0.3)", sigma: 0.1 }, 2],
    ["a singular end", { f: "sqrt(1 - x)", sigma: 0.1 }, 2],
    ["a peak inside the noise", { f: "x + exp(-300*(x + 0.4)^2)/2", sigma: "abs(x + 0.4) < 0.2 ? 1 : 0.001" }, 1.3],
    ["0/1 samples", { f: "1/(1 + exp(-6*x))", noise: "bernoulli" }, 2],
    ["heavy tails", { f: RUNGE, sigma: 0.3, noise: "student-t" }, 1.5],
    ["a payoff that is mostly zero", { preset: "option-price" }, 1.5],
  ] as const)("beats the paper's method on %s, with a bound that holds", { tags: "slow" }, async (_, spec, gain) => {
    const options = { oracle: { type: "synthetic", ...spec }, budget: 10_000 } as const;
    const ours = await runSeeds(16, options);
    const paper = await runSeeds(40, { ...options, method: "hetero-chebtrunc" });
    expect(meanError(paper) / meanError(ours)).toBeGreaterThan(gain);
    expect(coverageOf(ours)).toBeGreaterThanOrEqual(0.9);
  });

  test("takes no steps between quiet nodes for jumps, and so adds no nodes for them", async () => {
    const results = await runSeeds(5, { oracle: { type: "synthetic", preset: "runge-half" }, budget: 100_000 });
    expect(Math.max(...results.map(({ nodes }) => nodes.x.length))).toBeLessThan(275);
  });

  test("works with a budget of 50", async () => {
    const results = await runSeeds(20, { oracle: { type: "synthetic", f: "exp(x)", sigma: 0.1 }, budget: 50 });
    expect(meanError(results)).toBeLessThan(0.08);
    expect(coverageOf(results)).toBeGreaterThanOrEqual(0.9);
  });

  test("resolves a degree of 1,000, even one that passes for 24 on every small Chebyshev grid", {
    tags: "slow",
  }, async () => {
    const result = await runFormula("cos(1000*acos(x))", 0.1, { budget: 1e6 });
    expect([result.degree, result.warnings]).toEqual([1000, []]);
    expect(errorOf(result)).toBeLessThan(0.02);
  });

  test("returns no more coefficients than matter", async () => {
    const results = await runSeeds(9, { oracle: { type: "synthetic", f: "x^2 - x", sigma: 0.5 }, budget: 10_000 });
    expect(median(results.map(({ degree }) => degree))).toBeLessThanOrEqual(4);
  });

  test("says so when the budget is too small for f", async () => {
    const result = await runFormula("sin(900*x)", 0.01, { budget: 400 });
    expect(codesOf(result)).toContain("unresolved");
    expect(result.errorBound).toBeGreaterThan(1);
  });
});

describe("an oracle without noise", () => {
  test.each([
    ["exp(x)", 150],
    [RUNGE, 700],
  ])("%s stops at rounding error", async (f, samples) => {
    const result = await runFormula(f, 0, { budget: 1e6, deterministic: true });
    expect([result.stoppedBy, result.warnings]).toEqual(["resolved", []]);
    expect(result.samplesUsed).toBeLessThan(samples);
    expect(errorOf(result)).toBeLessThan(result.errorBound);
    expect(result.errorBound).toBeLessThan(1e-12);
  });

  test("stops at its own rounding if that is single precision", async () => {
    const result = await approximate({ oracle: (x) => Math.fround(Math.exp(x)), budget: 1e6, deterministic: true });
    expect([result.stoppedBy, result.warnings, result.samplesUsed < 150]).toEqual(["resolved", [], true]);
    expect(errorAgainst(result, Math.exp)).toBeLessThan(result.errorBound);
  });

  test("is not assumed of a rare event that has not yet come", async () => {
    const oracle = { type: "synthetic", f: "0.0005*(1 + x)", noise: "bernoulli" } as const;
    const [seen] = await runSeeds(1, { oracle, budget: 1e6 });
    expect(errorOf(seen)).toBeLessThan(2e-4);
    expect(coverageOf(await runSeeds(10, { oracle, budget: 1000 }))).toBe(1);
  });
});

describe("tolerance", () => {
  test("does not pay for a singular end that the samples never suggested", { tags: "slow" }, async () => {
    const results = await runSeeds(21, {
      oracle: { type: "synthetic", preset: "runge-edge" },
      budget: 1e7,
      tolerance: 0.36,
    });
    expect(median(results.map(({ samplesUsed }) => samplesUsed))).toBeLessThan(30_000);
  });

  test("stops as soon as the bound allows, whatever the budget", async () => {
    const results = await runSeeds(20, {
      oracle: { type: "synthetic", f: RUNGE, sigma: 0.1 },
      budget: 1e9,
      tolerance: 0.02,
    });
    for (const result of results) {
      expect([result.stoppedBy, result.errorBound <= 0.02]).toEqual(["tolerance", true]);
    }
    expect(median(results.map(({ samplesUsed }) => samplesUsed))).toBeLessThan(25_000);
    expect(coverageOf(results)).toBeGreaterThanOrEqual(0.95);
  });

  test("that is not reached comes with a budget that does reach it", async () => {
    const short = await runFormula("exp(x)", 1, { tolerance: 0.03 });
    expect([short.stoppedBy, codesOf(short)]).toEqual(["budget", ["tolerance-not-reached"]]);
    const budget = Number(/budget of about (\d+)/.exec(short.warnings[0].message)?.[1]);
    const long = await runFormula("exp(x)", 1, { tolerance: 0.03, budget });
    expect(long.stoppedBy).toBe("tolerance");
    expect(long.samplesUsed).toBeGreaterThan(budget / 5);
  });
});

describe("step", () => {
  test.each([
    [[1, 32], 1],
    [[0, 5000], 10],
    [[0, 1], 1],
    [[0, 10], 3],
  ] as [[number, number], number][])("on %j samples only multiples of %d from a", async (domain, step) => {
    const random = new Random(1);
    const asked = new Set<number>();
    const f = (x: number) => Math.sqrt(1 + x / domain[1]);
    const result = await approximate({
      oracle: (x) => asked.add(x) && f(x) + 0.1 * random.normal(),
      domain,
      step,
      budget: 5000,
      seed: 1,
    });
    expect([...asked].filter((x) => (x - domain[0]) % step !== 0 || x > domain[1])).toEqual([]);
    expect(errorAgainst(result, f)).toBeLessThan(Math.min(0.04, result.errorBound));
  });
});

test("an oracle that drifts is reported, and the drift is not read as shape", async () => {
  const random = new Random(1);
  let calls = 0;
  const oracle = (x: number) => Math.sin(x) + (x > 0 ? 0.3 : 0.02) * random.normal() + 1e-4 * calls++;
  const result = await approximate({ oracle, budget: 10_000, seed: 1 });
  expect(codesOf(result)).toEqual(["drift"]);
  expect(Number(/rose by about ([\d.]+)/.exec(result.warnings[0].message)?.[1])).toBeCloseTo(1, 1);
  expect(errorAgainst(result, (x) => Math.sin(x) + 0.5)).toBeLessThan(0.03);
  const { lower, upper } = result.band as Band;
  expect(Math.min(...upper.map((y, i) => y - lower[i]))).toBeGreaterThan(0.95);
});

test("listening to estimates shows them sharpen, and does not change the result", async () => {
  const estimates: Estimate[] = [];
  const result = await runFormula(RUNGE, 0.1, { onEstimate: (estimate) => estimates.push(estimate) });
  expect(result).toEqual(await runFormula(RUNGE, 0.1));
  expect(estimates.length).toBeGreaterThanOrEqual(3);
  expect(estimates[0].errorBound).toBeGreaterThan(2 * result.errorBound);
});

test.each(["adaptive", "hetero-chebtrunc", "noisy-chebtrunc"] as const)(
  "goes on from every sample of %s",
  async (method) => {
    const random = new Random(1);
    const answers: Answer[] = [];
    const draw = oracleOf((x) => Math.exp(x) + 0.1 * random.normal(), random);
    const oracle: Oracle = async (plan) => {
      const moments = await draw(plan);
      answers.push({ plan, moments });
      return moments;
    };
    const options: Options = {
      method,
      budget: 6000,
      domain: [-1, 1],
      confidence: 0.95,
      dependentNoise: false,
      seed: 1,
    };
    await runMethod(options, oracle);
    const result = await runMethod({ ...options, method: "adaptive", budget: 9000, inherited: [...answers] }, oracle);
    const drawn = answers.flatMap(({ plan }) => [...plan.count]).reduce((a, b) => a + b);
    expect([drawn, result.samplesUsed, result.nodes?.count.reduce((a, b) => a + b)]).toEqual([9000, 9000, 9000]);
    expect(errorAgainst(result, Math.exp)).toBeLessThan(Math.min(0.008, result.errorBound));
  },
);
