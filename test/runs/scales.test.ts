import { describe, expect, test } from "vitest";
import { analyze, approximate, fit } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { trueError } from "../../src/runs/true-error.ts";
import { codesOf, errorOf, runFormula } from "../support/runs.ts";

describe("xScale", () => {
  const dip = "1 - 0.5*exp(-(log10(x) + 3)^2)";
  const domain: [number, number] = [1e-6, 1e3];

  test("a dip in the low decades is warned of on a linear axis, and found on a logarithmic one", async () => {
    const linear = await runFormula(dip, 0.05, { domain });
    expect(linear.warnings).toEqual([{ code: "wide-domain", message: expect.stringContaining("xScale") }]);
    const result = await runFormula(dip, 0.05, { domain, xScale: "log" });
    expect(result).toMatchObject({ xScale: "log", domain, warnings: [] });
    expect(errorOf(result)).toBeLessThan(Math.min(0.012, result.errorBound));
    expect([result.nodes?.x[0], result.nodes?.x.at(-1), result.band?.x[0], result.band?.x.at(-1)]).toEqual([
      ...domain,
      ...domain,
    ]);
    expect(Math.log10(analyze(result).minimum.x)).toBeCloseTo(-3, 1);
  });

  test("doses by decades get the same warning, and with xScale a close fit", () => {
    const random = new Random(1);
    const f = (x: number) => (100 * x) / (1 + x);
    const x = Array.from({ length: 36 }, (_, row) => 10 ** (-3 + (6 * Math.floor(row / 3)) / 11));
    const y = x.map((dose) => f(dose) + 3 * random.normal());
    expect(codesOf(fit({ x, y }))).toContain("wide-domain");
    const result = fit({ x, y, xScale: "log" });
    expect(codesOf(result)).toEqual([]);
    expect(trueError(result, f)).toBeLessThan(7);
    expect(result.errorBound).toBeLessThan(25);
  });

  test("three decades whose low end the samples resolve get no warning", async () => {
    expect(codesOf(await runFormula("x/100", 0.1, { domain: [1, 1000] }))).toEqual([]);
    expect(codesOf(await runFormula("sin(x)", 0, { domain: [1e-9, 1] }))).toEqual([]);
  });

  test("goes with a step", async () => {
    const result = await runFormula("log(x)", 0.1, { domain: [1, 5000], xScale: "log", step: 1, budget: 3000 });
    expect(result.nodes?.x.every(Number.isInteger)).toBe(true);
    expect(errorOf(result)).toBeLessThan(result.errorBound);
  });

  test("a domain that reaches 0 is refused, with the remedy", async () => {
    await expect(runFormula("x", 1, { domain: [0, 1], xScale: "log" })).rejects.toThrow(/xScale.*above 0.*start it at/);
    expect(() => fit({ x: [0, 1, 2], y: [1, 2, 3], xScale: "log" })).toThrow(/xScale.*x = 0/);
  });
});

describe("yScale", () => {
  test("seventeen decades are warned of on a linear scale, and followed to rounding on a logarithmic one", async () => {
    const linear = await runFormula("exp(x) - 2", 0, { domain: [0, 40] });
    expect(linear.warnings).toEqual([{ code: "wide-range", message: expect.stringContaining("yScale") }]);
    const result = await runFormula("exp(x) + 1", 0, { domain: [0, 40], yScale: "log" });
    expect([result.yScale, result.stoppedBy, codesOf(result)]).toEqual(["log", "resolved", []]);
    const { roots } = analyze({ ...result, level: 3 });
    expect(roots).toHaveLength(1);
    expect(Math.abs(roots[0] - Math.LN2)).toBeLessThan(1e-10);
  });

  test("a rate that falls by decades has a small relative error, from samples where events are rare", async () => {
    const oracle = { type: "synthetic", f: "0.3*exp(-8*x)", noise: "bernoulli" } as const;
    const result = await approximate({ oracle, domain: [0, 1], yScale: "log", budget: 1e6, seed: 1 });
    expect(codesOf(result)).toEqual([]);
    expect(errorOf(result)).toBeLessThan(Math.min(0.25, result.errorBound));
    expect(Math.min(...(result.band?.lower ?? []))).toBeGreaterThan(0);
    const { x = [], count = [] } = result.nodes ?? {};
    expect(count.reduce((total, samples, i) => total + (x[i] > 0.5 ? samples : 0), 0)).toBeGreaterThan(0.8e6);
  });

  test("too few events to tell a rate from 0 are warned of", async () => {
    const oracle = { type: "synthetic", f: "0.3*exp(-8*x)", noise: "bernoulli" } as const;
    const { warnings } = await approximate({ oracle, domain: [0, 1], yScale: "log", budget: 1000, seed: 1 });
    expect(warnings).toEqual([{ code: "unresolved", message: expect.stringContaining("tell it from 0") }]);
  });

  test("the curve is the mean of the samples, and not the mean of their logarithms", async () => {
    const random = new Random(1);
    const oracle = (x: number) => Math.exp(5 * x + random.normal());
    const result = await approximate({ oracle, yScale: "log", budget: 20_000, seed: 1 });
    expect(trueError(result, (x) => Math.exp(5 * x + 0.5))).toBeLessThan(Math.min(0.1, result.errorBound));
  });

  test("a table of 0 and 1 is fitted on the logit scale", () => {
    const random = new Random(2);
    const f = (x: number) => 1 / (1 + Math.exp(2 - 4 * x));
    const x = Array.from({ length: 2000 }, (_, row) => row / 1999);
    const result = fit({ x, y: x.map((at) => Number(random.uniform() < f(at))), yScale: "logit" });
    expect(trueError(result, f)).toBeLessThan(Math.min(0.4, result.errorBound));
    expect(result.band.x.every((at, k) => result.band.lower[k] < f(at) && f(at) < result.band.upper[k])).toBe(true);
  });

  test("a tolerance is on the scale", async () => {
    const result = await runFormula("exp(9*x)", "0.3*exp(9*x)", { yScale: "log", tolerance: 0.03, budget: 1e6 });
    expect(result.stoppedBy).toBe("tolerance");
    expect(errorOf(result)).toBeLessThan(0.03);
  });

  test.each([
    ["x + 0.8", 0.1, "log", /near x = -(1|0\.9\d*) is -0\.\d+.*above 0/],
    ["x + 0.8", 0, "log", /at x = -1 is -0\.2/],
    ["0.7 + x/2", 0.1, "logit", /near x = (1|0\.9\d*) is 1\.\d+.*between 0 and 1/],
    ["0", 0, "log", /is 0.*raise the budget/],
  ] as const)("%s with σ = %d has no %s, and the error names the x", async (f, sigma, yScale, message) => {
    await expect(runFormula(f, sigma, { yScale })).rejects.toMatchObject({
      code: "oracle-undefined",
      message: expect.stringMatching(message),
    });
  });
});

test("a request without the fields gets a result of the old form, and the paper's methods refuse them", async () => {
  const fields = Object.keys(await runFormula("x", 0.1, { budget: 200 }));
  expect(fields.filter((field) => ["xScale", "yScale", "pieces", "breaks"].includes(field))).toEqual([]);
  await expect(runFormula("x", 1, { method: "equal-repeats", yScale: "log" })).rejects.toThrow(
    /yScale.*only to adaptive/,
  );
});
