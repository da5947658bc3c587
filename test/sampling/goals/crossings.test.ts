import { expect, test } from "vitest";
import { holds, placesOf, widthOf } from "../../support/goals.ts";
import { median } from "../../support/numerics.ts";
import { bandHolds, codesOf, coverageOf, runFormula, runSeeds } from "../../support/runs.ts";

const crossing = (level: number, tolerance?: number) => ({ type: "crossing", level, tolerance }) as const;

test("a crossing is placed nearly as well as by samples that all lie on it, and the curve keeps its bound", {
  tags: "slow",
}, async () => {
  const oracle = { type: "synthetic", f: "exp(x)", sigma: "0.5 + 0.3*x" } as const;
  const results = await runSeeds(24, { oracle, budget: 4000, goal: crossing(1.5) });
  const truth = Math.log(1.5);
  const limit = (0.5 + 0.3 * truth) / 1.5 / Math.sqrt(4000);
  const misses = results.map((result) => placesOf(result)[0] - truth);
  expect(Math.hypot(...misses) / Math.sqrt(misses.length)).toBeLessThan(1.5 * limit);
  expect(results.filter((result) => holds(result, truth)).length).toBeGreaterThanOrEqual(22);
  expect(Math.max(...results.map(widthOf))).toBeLessThan(12 * limit);
  expect(coverageOf(results)).toBeGreaterThanOrEqual(0.9);
  expect(results.filter((result) => bandHolds(result, Math.exp)).length).toBeGreaterThanOrEqual(21);
});

test("every crossing is found, in rising x", async () => {
  const result = await runFormula("sin(7*x)", 0.2, { goal: crossing(0) });
  const truths = [-2, -1, 0, 1, 2].map((k) => (k * Math.PI) / 7);
  expect(result.found).toHaveLength(5);
  for (const [k, { interval, y, certain }] of (result.found ?? []).entries())
    expect([interval[0] < truths[k], truths[k] < interval[1], y, certain]).toEqual([true, true, 0, true]);
  expect(result.goal).toEqual({ type: "crossing", level: 0 });
});

test("a level that is never reached has none, and the samples go to the curve", async () => {
  const [aimed, plain] = [await runFormula("x^2", 0.3, { goal: crossing(-1) }), await runFormula("x^2", 0.3)];
  expect([aimed.found, aimed.warnings, aimed.samplesUsed]).toEqual([[], [], 10_000]);
  expect(aimed.errorBound).toBeLessThan(1.5 * plain.errorBound);
});

test.each([0.1, 0])("with noise %d, a touch is listed beside a crossing, and is not certain", async (sigma) => {
  const result = await runFormula("(x+0.5)^2*(x-0.5)", sigma, { goal: crossing(0) });
  expect(result.found?.map(({ certain }) => certain)).toEqual([false, true]);
  expect([holds(result, -0.5), holds(result, 0.5)]).toEqual([true, true]);
});

test("a function that is the level everywhere may cross anywhere", async () => {
  const { found } = await runFormula("0*x", 0.1, { goal: crossing(0) });
  expect(found).toMatchObject([{ interval: [-1, 1], certain: false }]);
});

test("a stretch that the samples only fail to rule out is named in a warning", { tags: "slow" }, async () => {
  const oracle = { type: "synthetic", f: "0.5 + 0.48/(1 + exp(-8*x))", noise: "bernoulli" } as const;
  const results = await runSeeds(12, { oracle, budget: 600, goal: crossing(0.75) });
  const warnings = results.flatMap((result) => result.warnings).filter(({ code }) => code === "possible-crossing");
  expect(warnings[0].message).toMatch(/also reaches the level in \[-?[\d.]+, -?[\d.]+\]/);
});

test.each([
  ["found", 0.2, "auto"],
  ["found without noise", 0, "auto"],
  ["given", 0.2, [0.3]],
])("a jump over the level is a crossing, if it is %s", async (_, sigma, split) => {
  const result = await runFormula("x + (x >= 0.3 ? 1 : 0)", sigma, { goal: crossing(0.8), split });
  expect(result.found).toHaveLength(1);
  expect([holds(result, 0.3), widthOf(result) < 0.01]).toEqual([true, true]);
  const [low, high] = result.found?.[0].yInterval ?? [];
  expect([low < 0.31, high > 1.29]).toEqual([true, true]);
});

test("the level and y are in the user's own units on logarithmic scales", async () => {
  const scales = { domain: [1e-3, 10], xScale: "log", yScale: "log" };
  const result = await runFormula("x^2", "0.5*x^2", { ...scales, goal: crossing(1e-2) });
  expect([holds(result, 0.1), widthOf(result) < 0.004, result.found?.[0].y]).toEqual([true, true, 1e-2]);
});

test("with a step, samples stay on it and the crossing may lie between", async () => {
  const result = await runFormula("x/10", 0.5, { domain: [0, 40], step: 1, goal: crossing(1.75) });
  expect([holds(result, 17.5), widthOf(result) < 1]).toEqual([true, true]);
  expect(result.nodes?.x.every(Number.isInteger)).toBe(true);
});

test("with a step, a crossing is sampled from both sides, and from beyond a step that gives no value", async () => {
  const request = { domain: [0, 10], step: 1, goal: crossing(4.1), budget: 1e5 };
  const { nodes } = await runFormula("x + 0.3*sin(2*x - 8.2)", 0.1, request);
  expect(nodes?.count.slice(4, 6).every((count) => count > 5000)).toBe(true);
  const holed = await runFormula("x == 4 ? 0/0 : x", 0.1, request);
  expect([holed.samplesUsed, holds(holed, 4.1)]).toEqual([1e5, true]);
});

test("an oracle that has only ever given 0 may yet reach a level too rare to have shown", async () => {
  expect((await runFormula("0*x", 0, { goal: crossing(1e-3) })).found).toMatchObject([{ interval: [-1, 1] }]);
  expect((await runFormula("0*x", 0, { goal: crossing(0.5) })).found).toEqual([]);
});

test("a tolerance stops the run near the samples that it needs, and the interval holds", async () => {
  const oracle = { type: "synthetic", f: "exp(x)", sigma: 0.3 } as const;
  const results = await runSeeds(12, { oracle, budget: 1e8, goal: crossing(1.5, 0.01) });
  const least = ((1.96 * 0.3) / 1.5 / 0.01) ** 2;
  for (const { stoppedBy, found: [{ x, interval }] = [] } of results) {
    expect([stoppedBy, x - interval[0] <= 0.01, interval[1] - x <= 0.01]).toEqual(["tolerance", true, true]);
  }
  expect(median(results.map(({ samplesUsed }) => samplesUsed))).toBeLessThan(4 * least);
  expect(results.filter((result) => holds(result, Math.log(1.5))).length).toBeGreaterThanOrEqual(11);
});

test("a tolerance that the budget misses is warned of, with a budget that meets it", async () => {
  const goal = crossing(1.5, 0.002);
  const short = await runFormula("exp(x)", 0.3, { goal, budget: 2000 });
  expect(codesOf(short)).toEqual(["tolerance-not-reached"]);
  const budget = Number(/budget of about (\d+)/.exec(short.warnings[0].message)?.[1]);
  expect((await runFormula("exp(x)", 0.3, { goal, budget })).stoppedBy).toBe("tolerance");
});

test("with both tolerances, the run stops once both are met", async () => {
  const result = await runFormula("exp(x)", 0.3, { goal: crossing(1.5, 0.05), tolerance: 0.02, budget: 1e7 });
  expect([result.stoppedBy, result.errorBound <= 0.02, widthOf(result) <= 0.1]).toEqual(["tolerance", true, true]);
});
