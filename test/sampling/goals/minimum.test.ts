import { describe, expect, test } from "vitest";
import { analyze, approximate, type Variable } from "../../../src/index.ts";
import { holds, placesOf, widthOf } from "../../support/goals.ts";
import { coverageOf, runFormula, runSeeds } from "../../support/runs.ts";

const goal = { type: "minimum" } as const;
const mean = (values: number[]) => values.reduce((total, value) => total + value) / values.length;

test("aiming at least halves the regret, and the intervals hold", { tags: "slow" }, async () => {
  const f = (x: number) => Math.cosh(4 * (x - 0.2)) ** 0.5 + 0.3 * Math.sin(6 * x);
  const request = {
    oracle: { type: "synthetic", f: "cosh(4*(x-0.2))^0.5 + 0.3*sin(6*x)", sigma: 0.3 },
    budget: 20_000,
  } as const;
  const best = analyze(await approximate({ oracle: f, budget: 1000, deterministic: true })).minimum;
  const [aimed, plain] = [await runSeeds(20, { ...request, goal }), await runSeeds(20, request)];
  const regret = (places: number[]) => mean(places.map(f)) - best.y;
  expect(regret(aimed.map((result) => placesOf(result)[0]))).toBeLessThan(
    regret(plain.map((result) => analyze(result).minimum.x)) / 2,
  );
  expect(aimed.filter((result) => holds(result, best.x)).length).toBeGreaterThanOrEqual(18);
  expect(coverageOf(aimed)).toBeGreaterThanOrEqual(0.9);
});

test("the interval shrinks as the root of the samples, not as their fourth root", async () => {
  const widthAt = async (budget: number) => widthOf(await runFormula("cos(2*x + 2.5)", 0.3, { goal, budget }));
  expect((await widthAt(1e4)) / (await widthAt(1e6))).toBeGreaterThan(5);
});

test("rivals that tie are all listed, and the best one's y is not too good", { tags: "slow" }, async () => {
  const oracle = { type: "synthetic", f: "cos(4*pi*x + 1)", sigma: 1 } as const;
  const results = await runSeeds(16, { oracle, budget: 3000, goal: { type: "maximum" } });
  const peaks = [-1, 0, 1, 2].map((k) => k / 2 - 1 / (4 * Math.PI));
  expect(results.filter((result) => peaks.every((peak) => holds(result, peak))).length).toBeGreaterThanOrEqual(14);
  const errors = results.map(({ found: [{ x, y }] = [] }) => y - Math.cos(4 * Math.PI * x + 1));
  // The largest of four equal estimates would be too high by more than its whole deviation.
  expect(Math.abs(mean(errors))).toBeLessThan(0.6 * Math.sqrt(mean(errors.map((error) => error * error))));
  expect(
    results.filter(({ found: [{ yInterval }] = [] }) => yInterval[0] < 1 && yInterval[1] > 1).length,
  ).toBeGreaterThanOrEqual(15);
});

test("a rival drops out once the samples tell it apart", async () => {
  const { found } = await runFormula("cos(2*pi*x) + 0.05*x", 0.3, { goal, budget: 1e5 });
  expect(found).toHaveLength(1);
  expect(found?.[0].x).toBeCloseTo(-0.5, 1);
});

test("an optimum on the boundary is the boundary itself", async () => {
  const result = await runFormula("x", 0.3, { domain: [0.1, 0.7], goal: { type: "maximum" } });
  expect(result.found).toMatchObject([{ x: 0.7, interval: [expect.closeTo(0.7, 2), 0.7], y: expect.closeTo(0.7, 1) }]);
});

test.each([
  ["1 + 0*x", [-0.9, 0, 0.9]],
  ["max(0, abs(x) - 0.4)^2", [-0.3, 0, 0.3]],
  ["(x - 0.2)^4", [0.2]],
])("the interval of the flat %s holds all that is level", async (f, points) => {
  const result = await runFormula(f, 0.1, { goal });
  expect(points.filter((x) => !holds(result, x))).toEqual([]);
});

test("with a step, the answer is the best whole number", async () => {
  const { found } = await runFormula("(x - 17.2)^2/10", 0.5, { domain: [0, 40], step: 1, goal });
  expect(found).toMatchObject([{ x: 17, interval: [17, 17] }]);
});

test("a tolerance under one step stops the run once the best step is sure", async () => {
  const oracle = { type: "synthetic", f: "(x - 2)^2/2", sigma: 0.15 } as const;
  const request = { oracle, domain: [1, 3], step: 1, budget: 1000, goal: { ...goal, tolerance: 0.1 } };
  for (const result of await runSeeds(12, request))
    expect(result).toMatchObject({ stoppedBy: "tolerance", found: [{ interval: [2, 2] }] });
});

test.each([undefined, "auto"])("the tip of a kink is in the interval, with split %s", async (split) => {
  const result = await runFormula("abs(x - 0.3)", 0.1, { goal, split });
  expect([holds(result, 0.3), widthOf(result) < 0.2]).toEqual([true, true]);
});

test("a minimum at the foot of a jump is given on the right side of it", async () => {
  const result = await runFormula("x >= 0.3 ? x - 1 : -x", 0.2, { goal, split: "auto" });
  expect([holds(result, 0.3), placesOf(result)[0] >= 0.3]).toEqual([true, true]);
  expect(result.found?.[0].y).toBeCloseTo(-0.7, 1);
});

test("on the logit scale, y is a probability", async () => {
  const oracle = { type: "synthetic", f: "0.7 - 0.3*(x - 0.3)^2", noise: "bernoulli" } as const;
  const result = await approximate({ oracle, budget: 20_000, seed: 1, yScale: "logit", goal: { type: "maximum" } });
  const [low, high] = result.found?.[0].yInterval ?? [];
  expect([holds(result, 0.3), 0.65 < low && low < 0.7, 0.7 < high && high < 0.75]).toEqual([true, true, true]);
});

test("without noise the place is exact, and a tolerance saves samples at a kink", async () => {
  const smooth = await runFormula("cos(5*x) + 0*x", 0, { domain: [0, 1], goal, deterministic: true });
  expect([holds(smooth, Math.PI / 5), widthOf(smooth) < 1e-6]).toEqual([true, true]);
  const kink = await runFormula("abs(x - 0.3)", 0, { goal: { ...goal, tolerance: 0.05 }, deterministic: true });
  expect([kink.stoppedBy, kink.samplesUsed < 600, holds(kink, 0.3)]).toEqual(["tolerance", true, true]);
});

test.each([16, 17, 45, 200])("a budget of %d is spent exactly", async (budget) => {
  const result = await runFormula("(x - 0.3)^2", 0.03, { goal, budget });
  expect([result.samplesUsed, holds(result, 0.3)]).toEqual([budget, true]);
});

test("a point that gives no value is not asked again and again", async () => {
  const { nodes, samplesUsed } = await runFormula("x == 1 ? 0/0 : x", 0.1, { goal: { type: "maximum" } });
  expect(nodes?.count.reduce((total, count) => total + count)).toBeGreaterThan(0.95 * samplesUsed);
});

describe("in several variables", () => {
  const square: Variable[] = ["a", "b"].map((name) => ({ name, domain: [0, 1] }));
  const run = (f: string, sigma: number, extras = {}) =>
    approximate({ oracle: { type: "synthetic", f, sigma }, variables: square, budget: 3000, seed: 1, goal, ...extras });

  test("both of two equal minima are found, each in a small box", async () => {
    const result = await run("cos(4*pi*a) + 4*(b - 0.4)^2", 0.2);
    expect([result.found?.length, holds(result, 0.25, 0.4), holds(result, 0.75, 0.4)]).toEqual([2, true, true]);
    expect(widthOf(result)).toBeLessThan(0.1);
    expect(result.trueError).toBeLessThan(result.errorBound);
  });

  test("a corner is exact, and an idle variable may have any value", { tags: "slow" }, async () => {
    expect((await run("a + b", 0.1, { goal: { type: "maximum" } })).found).toMatchObject([{ x: [1, 1] }]);
    const idle = await run("(a - 0.3)^2", 0.05);
    expect([holds(idle, 0.3, 0.02), holds(idle, 0.3, 0.98), widthOf(idle) < 0.3]).toEqual([true, true, true]);
  });

  test("steps and scales are each variable's own, and so are tolerances", { tags: "slow" }, async () => {
    const variables = [
      { name: "a", domain: [0, 20], step: 1 },
      { name: "b", domain: [1e-3, 10], scale: "log" },
    ];
    const result = await run("(a - 7.2)^2/10 + (log(b) + 2)^2/10", 0.3, {
      variables,
      budget: 1e7,
      goal: { ...goal, tolerance: [0.5, 0.02] },
    });
    expect(result).toMatchObject({ stoppedBy: "tolerance", found: [{ interval: [[7, 7], expect.anything()] }] });
    expect([holds(result, 7, Math.exp(-2)), result.samplesUsed < 1e5]).toEqual([true, true]);
  });

  test("without noise, the bottom of a curved valley is exact", async () => {
    const result = await run("10*(b - a^2)^2 + (0.7 - a)^2", 0, { deterministic: true });
    expect([holds(result, 0.7, 0.49), widthOf(result) < 1e-4]).toEqual([true, true]);
  });

  test("a list of one variable has arrays too, and may cross a level", async () => {
    const { found, band } = await run("a", 0.1, {
      variables: square.slice(0, 1),
      goal: { type: "crossing", level: 0.4 },
    });
    expect(found).toMatchObject([
      { x: [expect.closeTo(0.4, 1)], interval: [[expect.any(Number), expect.any(Number)]] },
    ]);
    expect([band?.x[0], band?.x.at(-1)]).toEqual([0, 1]);
  });
});
