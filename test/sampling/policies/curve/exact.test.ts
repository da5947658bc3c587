import { describe, expect, test } from "vitest";
import { indexOf } from "../../../../src/math/statistics/arrays.ts";
import { Random } from "../../../../src/math/statistics/random.ts";
import type { Band } from "../../../../src/models/model.ts";
import type { Oracle } from "../../../../src/samples/oracle.ts";
import type { Answer } from "../../../../src/samples/samples.ts";
import type { Options } from "../../../../src/sampling/options.ts";
import { runMethod } from "../../../../src/sampling/run-method.ts";
import { oracleOf } from "../../../support/oracle-of.ts";
import { codesOf, errorAgainst, errorOf, runFormula } from "../../../support/runs.ts";

const steep = (x: number) => Math.tanh(11 * Math.sin(12 * x));

/** Runs the method, and keeps its calls. */
async function record(draw: (x: number, random: Random) => number, extras: Partial<Options> = {}) {
  const options: Options = {
    method: "adaptive",
    budget: 1e5,
    domain: [-1, 1],
    confidence: 0.95,
    dependentNoise: false,
    seed: 1,
    ...extras,
  };
  const answers: Answer[] = [...(extras.inherited ?? [])];
  const answer = oracleOf(draw, new Random(options.seed));
  const oracle: Oracle = async (plan) => {
    const moments = await answer(plan);
    answers.push({ plan, moments });
    return moments;
  };
  const result = await runMethod(options, oracle);
  const asked = answers.flatMap(({ plan }) => [...plan.x].flatMap((x, i) => Array<number>(plan.count[i]).fill(x)));
  return { result, answers, asked };
}

describe("equal repeats", () => {
  test.each([
    [{ budget: 1e5 }, 2000],
    [{ budget: 1e5, tolerance: 0.1 }, 2000],
    [{ budget: 700 }, 700],
  ])("with %j are confirmed by %d samples, in several calls and all over the domain", async (extras, samples) => {
    const { result, answers } = await record(Math.exp, extras);
    expect([result.stoppedBy, result.samplesUsed, result.warnings]).toEqual(["resolved", samples, []]);
    expect(answers.length).toBeGreaterThan(4);
    expect(Math.min(...(result.nodes?.count ?? [0]))).toBeGreaterThan(samples / 100);
  });

  test("are not confirmed by missing values", async () => {
    const { result } = await record((x, random) => (random.uniform() < 0.4 ? Number.NaN : x));
    expect(result.nodes?.count.reduce((a, b) => a + b)).toBeGreaterThanOrEqual(2000);
  });

  test("do not hide an event in one sample of 500", { tags: "slow" }, async () => {
    let held = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const draw = (x: number, random: Random) => Math.sin(3 * x) + (random.uniform() < 0.002 ? 5 : 0);
      const { result } = await record(draw, { seed, domain: [0, 2] });
      if (errorAgainst(result, (x) => Math.sin(3 * x) + 0.01) <= result.errorBound) held++;
    }
    expect(held).toBeGreaterThanOrEqual(18);
  });

  test("give way to noise that first shows in a node's only sample, and no sample is lost", async () => {
    let calls = 0;
    const f = (x: number) => Math.sin(100 * x);
    const { result, asked } = await record((x) => f(x) + (++calls % 250 === 0 ? 1 : 0), { budget: 20_000 });
    expect([result.stoppedBy, result.samplesUsed, asked.length]).toEqual(["budget", 20_000, 20_000]);
    expect(Math.min(...(result.nodes?.count ?? [0]))).toBeGreaterThan(1);
    expect(errorAgainst(result, (x) => f(x) + 0.004)).toBeLessThan(result.errorBound);
  });
});

describe("deterministic", () => {
  test.each<[string, (x: number) => number, Partial<Options>]>([
    ["a long series", steep, {}],
    ["a constant 0", () => 0, {}],
    ["whole numbers", (x) => Math.floor(3 * x), {}],
    ["a step", Math.abs, { step: 0.01 }],
    ["a tolerance", Math.abs, { tolerance: 0.01 }],
    ["a missing value", (x) => Math.sin(200 * x) / x, {}],
    ["a small budget", Math.exp, { budget: 16 }],
  ])("samples no x twice, with %s", async (_, f, extras) => {
    const { result, asked } = await record(f, { deterministic: true, ...extras });
    expect(new Set(asked).size).toBe(asked.length);
    expect(asked.length).toBeLessThanOrEqual(extras.budget ?? 5000);
    expect(codesOf(result)).not.toContain("no-variation");
  });

  test.each([{ deterministic: true }, { method: "noisy-chebtrunc" }] as const)(
    "goes on from the samples of %j, and asks for none again",
    async (first) => {
      const { answers } = await record(steep, { budget: 300, ...first });
      const { result, asked } = await record(steep, { deterministic: true, inherited: answers });
      expect(new Set(asked).size).toBe(asked.length);
      expect(errorAgainst(result, steep)).toBeLessThan(Math.min(1e-12, result.errorBound));
    },
  );

  test.each([200, 3000])("is questioned if %d values are jagged", async (budget) => {
    const { result } = await record((x, random) => x + 0.1 * random.normal(), { deterministic: true, budget });
    expect(result.warnings[0]).toEqual({ code: "no-variation", message: expect.stringContaining("deterministic") });
    expect(result.errorBound).toBeGreaterThan(0.3);
  });
});

describe("exact values", () => {
  test.each([
    ["tanh(11*sin(12*x))", 1e-12],
    ["tanh(1000*x)", 1e-12],
    ["sin(60000*x)", 1e-10],
    ["cos(1024*acos(x))", 1e-9],
    ["sin(3000*x)/(3000*x)", 1e-12],
  ])("of %s are resolved to %d, within the bound", { tags: "slow" }, async (f, error) => {
    const result = await runFormula(f, 0, { budget: 1e6 });
    expect([result.stoppedBy, codesOf(result).includes("unresolved")]).toEqual(["resolved", false]);
    expect(errorOf(result)).toBeLessThan(Math.min(error, result.errorBound));
    expect(result.errorBound).toBeLessThan(100 * error);
  });

  test.each(["abs(x - 0.3)", "abs(x - 0.3)^0.5", "abs(x - 0.3)^3", "(1 - x)^0.1", "sign(x - 0.1)"])(
    "of %s, which no degree resolves, take few samples and say so",
    async (f) => {
      const result = await runFormula(f, 0, { budget: 1e6 });
      expect([codesOf(result), result.samplesUsed < 5200]).toEqual([["unresolved"], true]);
      expect(errorOf(result)).toBeLessThan(result.errorBound);
    },
  );

  test.each([1e-2, 5e-4])("of a kink meet a tolerance of %d", async (tolerance) => {
    const result = await runFormula("abs(x - 0.3)", 0, { budget: 1e6, tolerance });
    expect(result.stoppedBy).toBe("tolerance");
    expect(errorOf(result)).toBeLessThan(result.errorBound);
  });

  test("stop at single precision, at a high degree too", async () => {
    const f = (x: number) => Math.sin(3000 * x);
    const { result } = await record((x) => Math.fround(f(x)), { deterministic: true });
    expect([result.warnings, result.samplesUsed < 10_000]).toEqual([[], true]);
    expect(errorAgainst(result, f)).toBeLessThan(result.errorBound);
    expect(result.errorBound).toBeLessThan(1e-6);
  });

  test("keep to maxDegree, and the bound covers what that cuts off", async () => {
    const result = await runFormula("tanh(11*sin(12*x))", 0, { maxDegree: 100 });
    expect([result.degree, result.warnings[0].message]).toEqual([100, expect.stringContaining("maxDegree")]);
    expect(errorOf(result)).toBeLessThan(result.errorBound);
  });

  test.each<[string, (x: number) => number, number]>([
    ["a short series", Math.exp, 1e-4],
    ["a long one", steep, 0.02],
    ["waves finer than its points", (x) => Math.sin(9000 * x), 5],
  ])("have a band whose straight lines hold %s", async (_, f, widest) => {
    const { x, lower, upper } = (await record(f, { deterministic: true })).result.band as Band;
    const points = Float64Array.from(x);
    const outside = Array.from({ length: 20_000 }, (_, k) => (k + 0.5) / 10_000 - 1).filter((at) => {
      const i = indexOf(points, at);
      const line = (y: number[]) => y[i - 1] + ((y[i] - y[i - 1]) * (at - x[i - 1])) / (x[i] - x[i - 1]);
      return f(at) < line(lower) || f(at) > line(upper);
    });
    expect([outside, x.length <= 2049]).toEqual([[], true]);
    expect(Math.max(...upper.map((y, i) => y - lower[i]))).toBeLessThan(widest);
  });
});
