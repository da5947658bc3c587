import { describe, expect, it } from "vitest";
import { analyze, approximate, evaluate, exportCode, fit, slice } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { decodeJournal, encodeEntry } from "../../src/oracles/journal/entries.ts";
import { plot } from "../../src/results/plot/plot.ts";
import { median } from "../support/numerics.ts";

const unit = (count: number) =>
  Array.from({ length: count }, (_, j) => ({ name: `v${j}`, domain: [0, 1] as [number, number] }));
const rowsOf = (count: number, width: number, random: Random) =>
  Array.from({ length: count }, () => Array.from({ length: width }, () => random.uniform()));
const messages = ({ warnings }) => warnings.map(({ code, message }) => `${code}: ${message}`).join("\n");

describe("a small table", () => {
  it("bounds a dose response from three rows at each of 12 doses", () => {
    const x = Array.from({ length: 36 }, (_, i) => 10 ** (-3 + (6 * Math.floor(i / 3)) / 11));
    const bounds = [1, 2, 3, 4, 5].map((seed) => {
      const random = new Random(seed);
      return fit({ x, y: x.map((dose) => (100 * dose) / (1 + dose) + 3 * random.normal()), xScale: "log" }).errorBound;
    });
    expect(median(bounds)).toBeLessThan(15);
  });

  const factorial = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [0, 1, 2].map((j) => ((k >> j) & 1 ? 1 : -1)));
  const generator = [1, 1, -1, 1, 1, 1, -1, -1, -1, 1, -1];
  const plackettBurman = generator.map((_, k) => [0, 1, 2, 3, 4, 5, 6].map((j) => generator[(j + k) % 11]));
  it.each([
    ["a factorial with centre points", [...factorial, [0, 0, 0], [0, 0, 0], [0, 0, 0]], [3, -2, 0]],
    ["a screening design", [...plackettBurman, Array(7).fill(-1)], [3, 0, -2, 0, 0, 1, 0]],
  ])("gives the main effects of %s, and says what it cannot show", (_, x, effects) => {
    const random = new Random(1);
    const y = x.map((row) => row.reduce((total, at, j) => total + effects[j] * at, 10) + 0.1 * random.normal());
    const result = fit({ x, y });
    for (const [j, effect] of effects.entries()) {
      const ends = [-1, 1].map((end) => x.map((row) => row.with(j, end)));
      const [low, high] = ends.map((points) => evaluate({ ...result, x: points }).y);
      expect(Math.abs(median(high.map((value, i) => (value - low[i]) / 2)) - effect)).toBeLessThan(0.3);
    }
    expect(messages(result)).toMatch(/sparse-data: The design cannot show the curvature along x1, x2, x3/);
  });

  it("holds Ishigami's total index in its intervals, from 35 exact rows", { tags: "slow" }, () => {
    const variables = ["a", "b", "c"].map((name) => ({ name, domain: [-Math.PI, Math.PI] as [number, number] }));
    const held = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].filter((seed) => {
      const x = rowsOf(35, 3, new Random(seed)).map((row) => row.map((at) => Math.PI * (2 * at - 1)));
      const y = x.map(([a, b, c]) => Math.sin(a) * (1 + 0.1 * c ** 4) + 7 * Math.sin(b) ** 2);
      const [low, high] = analyze(fit({ x, y, variables })).sensitivity.a.totalInterval;
      return low < 0.558 && 0.558 < high;
    });
    expect(held.length).toBeGreaterThanOrEqual(9);
  });

  it("warns that the parts of a mixture fill only part of the box", () => {
    const random = new Random(1);
    const x = rowsOf(40, 3, random).map((row) => row.map((part) => part / (row[0] + row[1] + row[2])));
    const y = x.map(([a, b, c]) => 2 * a + 3 * b + c + 6 * a * b + 0.05 * random.normal());
    expect(messages(fit({ x, y }))).toMatch(/fill only part of the box/);
  });
});

describe("a run of few samples", () => {
  const f = ([a, b]: number[]) => Math.sin(3 * a) + b * b;
  const run = (request: object, seed = 1) => {
    const random = new Random(seed);
    return approximate({
      oracle: (x: number[]) => f(x) + 0.05 * random.normal(),
      variables: unit(3),
      budget: 60,
      seed,
      ...request,
    });
  };

  it("spends its budget on different x, and validates itself", async () => {
    const { nodes, validation } = await run({});
    expect(nodes.x.length).toBeGreaterThan(50);
    const missed = Math.hypot(...validation.predicted.map((y, i) => y - nodes.mean[i]));
    expect(validation.rmsError).toBeCloseTo(missed / Math.sqrt(nodes.x.length), 10);
    expect(validation.rmsError).toBeGreaterThan(0.04);
    expect(validation.q2).toBeGreaterThan(0.95);
  });

  it.each([60, 3000])("has intervals that hold and are far inside the bound, at a budget of %d", async (budget) => {
    const result = await run({ budget });
    const x = rowsOf(300, 3, new Random(2));
    const { lower, upper } = evaluate({ ...result, x, intervals: true });
    expect(x.filter((at, i) => lower[i] <= f(at) && f(at) <= upper[i]).length).toBeGreaterThan(255);
    expect(median(upper.map((y, i) => y - lower[i]))).toBeLessThan(result.errorBound);

    const line = slice({ ...result, at: { v1: x[0][1], v2: x[0][2] } });
    expect(evaluate({ ...line, x: [x[0][0]], intervals: true }).upper[0]).toBeCloseTo(upper[0], 10);
    expect(analyze(result).sensitivity.v2.firstInterval[0]).toBeLessThan(1e-3);
  });

  it("stops at a tolerance, keeps to steps, and bridges missing values", async () => {
    expect(await run({ tolerance: 0.5, budget: 300 })).toMatchObject({ stoppedBy: "tolerance" });
    const stepped = await run({ variables: unit(3).map((variable) => ({ ...variable, step: 0.25 })) });
    expect(stepped.nodes.x.flat().every((at) => Number.isInteger(4 * at))).toBe(true);
    let calls = 0;
    const gappy = await run({ oracle: (x: number[]) => (++calls % 9 === 0 ? -999 : f(x)), missing: [-999] });
    expect(messages(gappy)).toMatch(/missing-values/);
    expect(evaluate({ ...gappy, x: [[0.5, 0.5, 0.5]] }).y[0]).toBeCloseTo(f([0.5, 0.5]), 2);
  });

  it.each([
    ["0/1 samples", { f: "0.1 + 0.8*v0*v1", noise: "bernoulli" }, {}],
    ["a log scale", { f: "exp(4*v0 - v1)", sigma: "0.2*exp(4*v0 - v1)" }, { yScale: "log" }],
    ["no noise", { f: "exp(v0)*cos(v1)", sigma: 0 }, { deterministic: true }],
  ])("holds its bound with %s", async (_, oracle, request) => {
    const { trueError, errorBound } = await run({ oracle: { type: "synthetic", ...oracle }, budget: 100, ...request });
    expect(trueError).toBeLessThan(errorBound);
    expect(errorBound).toBeLessThanOrEqual(1);
  });

  it("finds the two of 20 variables that matter, and can be sliced, analysed, exported and drawn", async () => {
    const result = await run({ variables: unit(20), budget: 80 });
    const { sensitivity, maximum } = analyze(result);
    expect(sensitivity.v0.total + sensitivity.v1.total).toBeGreaterThan(0.95);
    expect(maximum.x[0]).toBeCloseTo(Math.PI / 6, 1);
    const { integral, integralError } = analyze({
      ...result,
      coefficients: [1],
      indices: [[1, ...Array(19).fill(0)]],
      yScale: "log",
    });
    expect(Math.abs(integral - Math.sinh(1))).toBeLessThan(integralError);
    expect(slice({ ...result, at: { v19: 0.5 } }).variables).toHaveLength(19);
    expect(exportCode({ ...result, format: "python" })).toContain("x_v19");
    expect(plot(result).match(/class="slice"/g)).toHaveLength(20);
  });

  it("needs two samples for each variable", async () => {
    await expect(run({ variables: unit(20), budget: 39 })).rejects.toThrow(/40/);
    expect((await run({ variables: unit(20), budget: 40 })).samplesUsed).toBe(40);
  });

  it.each([16, 17, 20])("journals points of %d variables", (dimension) => {
    const one = Float64Array.of(1);
    const entry = {
      index: 3,
      plan: { x: new Float64Array(dimension).fill(2), count: one },
      moments: { count: one, mean: one, squares: one },
    };
    expect(decodeJournal(encodeEntry(entry)).entries).toEqual([entry]);
  });
});

describe("intervals of a result without uncertainty", () => {
  const line = { coefficients: [0, 1], domain: [-1, 1] as [number, number], x: [0.5], intervals: true as const };

  it("come from its band, or else its bound", () => {
    const band = { x: [-1, 1], lower: [-1.25, 0.75], upper: [-1, 1] };
    expect(evaluate({ ...line, band, errorBound: 1 })).toEqual({ y: [0.5], lower: [0.25], upper: [0.5] });
    expect(evaluate({ ...line, errorBound: 1 })).toEqual({ y: [0.5], lower: [-0.5], upper: [1.5] });
  });

  it("are refused by name without either, for a derivative, and for a broken uncertainty", () => {
    expect(() => evaluate(line)).toThrow(/errorBound/);
    expect(() => evaluate({ ...line, errorBound: 1, derivative: 1 })).toThrow(/derivative/);
    expect(() => evaluate({ ...line, uncertainty: { indices: [[0]], rows: [[1, 2]], rest: 0 } })).toThrow(/rows/);
  });
});
