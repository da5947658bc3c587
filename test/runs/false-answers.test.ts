import { describe, expect, test } from "vitest";
import { analyze, approximate, evaluate, fit } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { describeFound } from "../../src/results/describe-found.ts";
import { codesOf } from "../support/runs.ts";
import { cube } from "../support/surfaces.ts";

const run = (f: string, sigma: number, names: string, extras: object) =>
  approximate({ oracle: { type: "synthetic", f, sigma }, variables: cube(names), seed: 1, budget: 300, ...extras });

const isInside = (x: number[]) => x.some((value) => Math.abs(value) < 1);

test.each([
  ["a b c d g h", 160],
  ["a b c d g h", 250],
  ["a b c d g", 100],
])("a bowl in %s at a budget of %d has nodes inside the box, and is within its bound", async (names, budget) => {
  const result = await run(`${names.replaceAll(" ", "^2+")}^2`, 0.03, names, { budget });
  expect(result.nodes?.x.filter(isInside).length).toBeGreaterThan(0.7 * (result.nodes?.x.length ?? 0));
  expect(result.trueError).toBeLessThan(Math.min(0.3, result.errorBound));
});

describe("without noise", () => {
  test.each([100, 200, 300])("%d samples in six variables are within their bound", { tags: "slow" }, async (budget) => {
    const result = await run("exp(a) + h^2", 0, "a b c d g h", { budget, deterministic: true });
    expect(result.trueError).toBeLessThan(Math.min(1e-3, result.errorBound));
  });

  test("nothing is resolved until it has predicted new points", async () => {
    const estimates: number[] = [];
    const onEstimate = ({ errorBound }) => estimates.push(errorBound);
    const plane = await run("a + b", 0, "a b", { budget: 1000, deterministic: true, onEstimate });
    expect([plane.stoppedBy, (estimates.at(-1) as number) < 1e-9]).toEqual(["resolved", true]);
    const waves = await run("sin(9*a*b) + cos(7*c)", 0, "a b c", { budget: 60, deterministic: true });
    expect([waves.stoppedBy, codesOf(waves)]).toEqual(["budget", ["unresolved"]]);
  });
});

test("exact values at far-apart steps are within the bound between them too", async () => {
  const f = "0.45*x^2 - 0.168/(1 + 5.93*x^2) + 0.11*sin(2.35*x + 3.92)";
  const result = await approximate({ oracle: { type: "synthetic", f, sigma: 0 }, step: 0.125, budget: 30, seed: 1 });
  expect(result.trueError).toBeLessThan(result.errorBound);
  expect(result.errorBound).toBeLessThan(0.02);
});

describe("a standard design", () => {
  const corners = [-1, 1].flatMap((a) => [-1, 1].flatMap((b) => [-1, 1].map((c) => [a, b, c])));
  const stars = [-1.682, 1.682].flatMap((far) => [0, 1, 2].map((j) => [0, 0, 0].with(j, far)));
  const centre = Array.from({ length: 6 }, () => [0, 0, 0]);
  const f = ([a, b, c]: number[]) => 80 - 4 * (a - 0.3) ** 2 - 3 * (b + 0.2) ** 2 - 2 * (c - 0.1) ** 2;

  test.each([0, 0.3])("that is central composite gives its quadratic, under a noise of %d", (sigma) => {
    const [x, random] = [[...corners, ...stars, ...centre], new Random(1)];
    const { maximum } = analyze(fit({ x, y: x.map((point) => f(point) + sigma * random.normal()) }));
    expect(Math.abs(maximum.y - 80)).toBeLessThan(0.5);
    expect(Math.hypot(maximum.x[0] - 0.3, maximum.x[1] + 0.2, maximum.x[2] - 0.1)).toBeLessThan(0.1);
  });

  test("warns if the fit misses its own repeats", () => {
    const [x, random] = [[...corners, ...stars, ...centre], new Random(1)];
    const result = fit({ x, y: x.map((point) => f(point) + 0.01 * random.normal()), maxDegree: 1 });
    expect(codesOf(result)).toContain("unresolved");
  });

  test("warns of a variable that has two levels, or that follows from others", () => {
    const random = new Random(1);
    const messageOf = (x: number[][]) =>
      fit({ x, y: x.map(([a, b]) => a + b + 0.1 * random.normal()) }).warnings.find(
        ({ code }) => code === "sparse-data",
      )?.message;
    const rows = Array.from({ length: 40 }, () => [random.uniform() / 2, random.uniform() / 2]);
    expect(messageOf(rows)).toBeUndefined();
    expect(messageOf(rows.map(([a], row) => [a, row % 2]))).toMatch(/cannot show the curvature along x2\./);
    expect(messageOf(rows.map(([a, b]) => [a, b, 1 - a - b]))).toMatch(/only part of the box: x1, x2, x3 follow/);
  });
});

test("a variable of two steps is linear, and uniform on them", async () => {
  const variables = [...cube("a", [0, 1]), { name: "b", domain: [0, 1], step: 1 }];
  const result = await run("a + b", 0.01, "a b", { variables });
  expect([Math.max(...result.indices.map(([, b]) => b)), codesOf(result)]).toEqual([1, []]);
  const { a, b } = analyze(result).sensitivity;
  expect([a.total, b.total]).toEqual([expect.closeTo(0.25, 2), expect.closeTo(0.75, 2)]);
});

test("an optimum lies on a variable's steps", () => {
  const variables = [{ name: "servers", domain: [0, 10] as [number, number], step: 2 }, ...cube("b")];
  // (t − 0.1)² + b², whose least t is that of 5.5 servers.
  const series = {
    coefficients: [1.01, -0.2, 0.5, 0.5],
    indices: [
      [0, 0],
      [1, 0],
      [2, 0],
      [0, 2],
    ],
  };
  expect(analyze({ variables, ...series }).minimum).toEqual({
    x: [6, expect.closeTo(0, 6)],
    y: expect.closeTo(0.01, 9),
  });
});

test("a narrow peak that a node has touched is within the bound, or warned of", { tags: "slow" }, async () => {
  const f = "exp(-4*((a-0.4)^2 + (b+0.3)^2)) + 2*exp(-100*((a+0.55)^2 + (b-0.4)^2))";
  let warned = 0;
  for (const seed of [9, 11]) {
    const result = await run(f, 0.05, "a b", { budget: 2000, seed });
    expect(result.trueError).toBeLessThan(1.2);
    expect((result.trueError as number) < result.errorBound || codesOf(result).includes("unresolved")).toBe(true);
    if (result.warnings.length > 0) warned++;
  }
  expect(warned).toBeLessThanOrEqual(1);
});

describe("a list of one variable", () => {
  test("warns of a wide domain, as `domain` does", { tags: "slow" }, async () => {
    const oracle = { type: "synthetic", f: "log(x)", sigma: 0.05 } as const;
    const plain = await approximate({ oracle, domain: [0.001, 1000], budget: 300, seed: 1 });
    const listed = await approximate({ oracle, variables: cube("x", [0.001, 1000]), budget: 300, seed: 1 });
    expect(codesOf(plain)).toContain("wide-domain");
    expect([codesOf(listed), listed.coefficients]).toEqual([codesOf(plain), plain.coefficients]);
  });

  test("takes `split`, in a run and in a fit", async () => {
    const request = {
      oracle: { type: "synthetic", f: "sign(x - 0.2)", sigma: 0.05 },
      split: "auto",
      budget: 2000,
      seed: 1,
    } as const;
    expect(await approximate({ ...request, variables: cube("x") } as never)).toEqual(await approximate(request));
    const x = Array.from({ length: 41 }, (_, i) => i / 20 - 1);
    const y = x.map((at) => Math.abs(at));
    expect(fit({ x: x.map((at) => [at]), y, split: [0] } as never)).toEqual(fit({ x, y, split: [0] }));
  });
});

test("a chance has its band and its intervals within [0, 1]", { tags: "slow" }, async () => {
  const oracle = { type: "synthetic", f: "0.9*exp(-8*x^2)", noise: "bernoulli" } as const;
  const { band, found = [] } = await approximate({ oracle, budget: 400, goal: { type: "maximum" }, seed: 1 });
  const ends = [...(band?.lower ?? []), ...(band?.upper ?? []), ...found.flatMap(({ yInterval }) => yInterval)];
  expect([Math.min(...ends), Math.max(...ends)]).toEqual([0, 1]);
  const loud = await approximate({ oracle: { type: "synthetic", f: "0.5", sigma: 5 }, budget: 400, seed: 1 });
  expect(Math.min(...(loud.band?.lower ?? []))).toBeLessThan(0);
});

test("a crossing that is not ruled out is said to be possible", () => {
  const result = { goal: { type: "crossing", level: 2 } as const, found: [] };
  expect(describeFound({ ...result, warnings: [{ code: "possible-crossing" }] })[0].place[0]).toMatch(/may reach 2/);
  expect(describeFound({ ...result, warnings: [] })[0].place[0]).toMatch(/does not reach 2/);
});

test("rows that fill little of a given domain are sparse data", () => {
  const random = new Random(1);
  const rows = Array.from({ length: 50 }, () => [random.uniform(), random.uniform()]);
  const y = rows.map(([a]) => a * a + 0.05 * random.normal());
  expect(codesOf(fit({ x: rows.map(([a]) => a), y, domain: [0, 40] }))).toContain("sparse-data");
  const result = fit({ x: rows, y, variables: [...cube("a", [0, 40]), ...cube("b", [0, 1])] });
  expect(codesOf(result)).toContain("sparse-data");
  expect(evaluate({ ...result, x: [[0.5, 0.5]] }).y[0]).toBeCloseTo(0.25, 0);
});

test("values too large to square are reported at their point", async () => {
  const variables = cube("a b", [5, 6]);
  await expect(approximate({ oracle: () => 1e200, variables, budget: 100 })).rejects.toThrow(
    /at a = [56][\d.]*, b = [56]/,
  );
});
