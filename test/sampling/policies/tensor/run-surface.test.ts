import { describe, expect, test } from "vitest";
import { analyze, approximate, evaluate, fit } from "../../../../src/index.ts";
import { Random } from "../../../../src/math/statistics/random.ts";
import { codesOf } from "../../../support/runs.ts";

type F = (x: number[]) => number;
const unitBox = (count: number) =>
  Array.from({ length: count }, (_, j) => ({ name: "abcdef"[j], domain: [0, 1] as [number, number] }));
const smooth: F = ([a, b]) => Math.sin(3 * a) * Math.exp(b);

function run(count: number, draw: (x: number[], random: Random) => number, extras: Record<string, unknown> = {}) {
  const random = new Random(Number(extras.seed ?? 1));
  return approximate({
    oracle: (x: number[]) => draw(x, random),
    variables: unitBox(count),
    budget: 3000,
    seed: 1,
    ...extras,
  });
}

const noisy = (f: F, sigma: number) => (x: number[], random: Random) => f(x) + sigma * random.normal();

/** max |p - f| over the corners and 500 random points. */
function errorOf(result, f: F, onScale = (y: number) => y) {
  const random = new Random(9);
  const x = Array.from({ length: 564 }, (_, i) =>
    result.variables.map(({ domain: [a, b] }, j) => (i < 64 ? [a, b][(i >> j) & 1] : a + (b - a) * random.uniform())),
  );
  return Math.max(...evaluate({ ...result, x }).y.map((y, i) => Math.abs(onScale(y) - onScale(f(x[i])))));
}

test("the bound holds over the box, and samples go where the noise is", async () => {
  const result = await run(2, (x, random) => smooth(x) + (x[0] > 0.5 ? 0.5 : 0.01) * random.normal());
  expect([result.samplesUsed, codesOf(result)]).toEqual([3000, []]);
  expect(errorOf(result, smooth)).toBeLessThan(Math.min(0.15, result.errorBound));
  const { x = [], count = [] } = result.nodes ?? {};
  expect(count.reduce((total, samples, i) => total + (x[i][0] > 0.5 ? samples : 0), 0)).toBeGreaterThan(2000);
});

test("idle variables add few terms and little error", { tags: "slow" }, async () => {
  const sizes = [];
  for (const seed of [1, 2, 3, 4, 5]) {
    const result = await run(5, noisy(smooth, 0.1), { seed });
    sizes.push(Math.hypot(...result.coefficients.filter((_, k) => result.indices[k].slice(2).some(Boolean))));
    expect(errorOf(result, smooth)).toBeLessThan(Math.min(0.05, result.errorBound));
  }
  expect(sizes.reduce((total, size) => total + size) / sizes.length).toBeLessThan(0.01);
});

test("rare large values count in the mean", async () => {
  const result = await run(
    2,
    ([a, b], random) => a * b + 0.05 * random.normal() + (random.uniform() < 0.01 ? 100 : 0),
    { budget: 50_000 },
  );
  expect(errorOf(result, ([a, b]) => a * b + 1)).toBeLessThan(Math.min(0.5, result.errorBound));
});

test("Ishigami's indices are within 0.005 of their closed forms", { tags: "slow" }, async () => {
  const oracle = { type: "synthetic", f: "sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)", sigma: 0.1 } as const;
  const variables = unitBox(3).map(({ name }) => ({ name, domain: [-Math.PI, Math.PI] as [number, number] }));
  const { a, b, c } = analyze(await approximate({ oracle, variables, budget: 5e4, seed: 1 })).sensitivity;
  const [first, second, joint] = [(1 + (0.1 * Math.PI ** 4) / 5) ** 2 / 2, 49 / 8, (0.08 * Math.PI ** 8) / 225];
  const closed = [first, first + joint, second, second, 0, joint].map((part) =>
    expect.closeTo(part / (first + second + joint), 2),
  );
  expect([a.first, a.total, b.first, b.total, c.first, c.total]).toEqual(closed);
});

test("an exact oracle is followed nearly to rounding", async () => {
  const result = await run(2, smooth);
  expect([result.stoppedBy, codesOf(result)]).toEqual(["resolved", []]);
  expect(errorOf(result, smooth)).toBeLessThan(result.errorBound);
  expect(result.errorBound).toBeLessThan(1e-9);
});

test("a tolerance stops the run", async () => {
  const result = await run(2, noisy(smooth, 0.3), { tolerance: 0.1, budget: 1e6 });
  expect([result.stoppedBy, result.samplesUsed < 50_000]).toEqual(["tolerance", true]);
  expect(errorOf(result, smooth)).toBeLessThan(0.1);
});

test("each variable keeps to its own scale and step", async () => {
  const variables = [
    { name: "dose", domain: [1e-3, 10], scale: "log" },
    { name: "days", domain: [1, 8], step: 1 },
  ];
  const f: F = ([dose, days]) => (Math.log(dose) * days) / 5;
  const result = await run(2, noisy(f, 0.1), { variables });
  expect(result.nodes?.x.every(([, days]) => Number.isInteger(days))).toBe(true);
  expect(errorOf(result, f)).toBeLessThan(Math.min(0.05, result.errorBound));
});

test("yScale follows the mean of a 0/1 oracle, and names where a mean is negative", async () => {
  const rate: F = ([a, b]) => 0.3 * Math.exp(-2 * a - b * b);
  const result = await run(2, (x, random) => Number(random.uniform() < rate(x)), { yScale: "log", budget: 50_000 });
  expect(errorOf(result, rate, Math.log)).toBeLessThan(Math.min(0.3, result.errorBound));
  await expect(
    run(
      2,
      noisy(([a]) => a - 0.2, 0.02),
      { yScale: "log" },
    ),
  ).rejects.toThrow(/mean at a = 0.*above 0/);
});

test("a jump is unresolved along its variable", async () => {
  const { warnings } = await run(
    2,
    noisy(([a, b]) => a + Number(b > 0.4), 0.02),
  );
  expect(warnings).toEqual([{ code: "unresolved", message: expect.stringContaining("along b") }]);
});

test("a region without values is named, and scattered failures are only warned of", async () => {
  const holed = run(2, (x, random) => (x[0] > 0.7 && x[1] < 0.4 ? Number.NaN : random.normal()));
  await expect(holed).rejects.toMatchObject({
    code: "oracle-undefined",
    message: expect.stringMatching(/a in \[0\.7\d*, 1\] and b in \[0, 0\.4\]/),
  });
  const result = await run(2, (x, random) => (random.uniform() < 0.1 ? Number.NaN : noisy(smooth, 0.1)(x, random)));
  expect(codesOf(result)).toEqual(["missing-values"]);
});

test("the least budgets give finite results", { tags: "slow" }, async () => {
  for (const count of [2, 6])
    for (const sigma of [0, 0.1])
      expect(JSON.stringify(await run(count, noisy(smooth, sigma), { budget: 16 * count }))).not.toContain("null");
});

describe("fit", () => {
  const f: F = ([a, b]) => Math.sin(4 * a * b) + b;
  const rowsOf = (count: number, seed: number) => {
    const random = new Random(seed);
    const x = Array.from({ length: count }, () => [random.uniform(), random.uniform()]);
    return { x, y: x.map((point) => f(point) + 0.1 * (0.3 + point[0]) * random.normal()) };
  };

  test.each([30, 100, 1000])("on %d scattered rows is within its bound, or warns", (count) => {
    const results = [1, 2, 3].map((seed) => fit(rowsOf(count, seed)));
    expect(results.filter(({ warnings }) => warnings.length > 0).length).toBeLessThanOrEqual(1);
    for (const result of results) {
      expect(result.variables.map(({ name }) => name)).toEqual(["x1", "x2"]);
      expect(errorOf(result, f) < result.errorBound || codesOf(result).includes("unresolved")).toBe(true);
      if (count === 1000) expect([errorOf(result, f) < 0.35, codesOf(result)]).toEqual([true, []]);
    }
  });

  test("names a table's variables after its columns, and gives what the same rows give as arrays", () => {
    const { x, y } = rowsOf(100, 1);
    const table = `y,load (kW),rate\n${x.map((point, row) => `${y[row]},${point.join()}`).join("\n")}`;
    const result = fit(table, { x: "load (kW),rate", y: "y" });
    expect(result.variables.map(({ name }) => name)).toEqual(["load_kW", "rate"]);
    expect(result.coefficients).toEqual(fit({ x, y }).coefficients);
  });

  test("refuses uneven rows, too few points, and fields for one variable", () => {
    const { x, y } = rowsOf(20, 1);
    expect(() => fit({ x: x.with(3, [1]), y })).toThrow(/x\/3.*row of 2/);
    expect(() => fit({ x: x.slice(0, 3), y: y.slice(0, 3) })).toThrow(/needs 4 different points/);
    expect(() => fit({ x, y, split: "auto" } as never)).toThrow(/split.*one variable/);
    expect(() => fit({ x, y, variables: [{ name: "a", domain: [0, 0.5] }, unitBox(2)[1]] })).toThrow(
      /must hold every a/,
    );
  });
});
