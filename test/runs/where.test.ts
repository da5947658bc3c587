import { describe, expect, it } from "vitest";
import { analyze, approximate, evaluate, fit, slice } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import type { Variable } from "../../src/space/variable.ts";

const unit = (name: string): Variable => ({ name, domain: [0, 1] });
const variables = [unit("a"), unit("b")];
const where = "a + b <= 1";
const blend = ([a, b]: number[]): number => 2 * a + 3 * b + (1 - a - b) + 6 * a * b;
const lattice = Array.from({ length: 81 }, (_, k) => [(k % 9) / 8, Math.floor(k / 9) / 8]);
const triangle = lattice.filter(([a, b]) => a + b <= 1);

/** An oracle that ends the run if it is asked where its inputs sum to more than 1. */
function guarded(f: (x: number[]) => number, sigma = 0.05): (x: number[]) => number {
  const random = new Random(1);
  return (x) => {
    if (x.reduce((total, part) => total + part) > 1) throw new Error(`asked outside, at ${x}`);
    return f(x) + sigma * random.normal();
  };
}

const atWhere = { errors: [{ pointer: "/where" }] };

describe("a run with where", () => {
  it.each([40, 3000])("asks only inside, and bounds its error there, with %i samples", async (budget) => {
    const result = await approximate({ oracle: guarded(blend), variables, where, budget, seed: 1 });
    expect(result).toMatchObject({ where, warnings: [] });
    const { y } = evaluate({ ...result, x: triangle });
    for (const [i, x] of triangle.entries()) expect(Math.abs(y[i] - blend(x))).toBeLessThan(result.errorBound);
    expect(result.errorBound).toBeLessThan(3 / Math.sqrt(budget));
  });

  it.each([40, 3000])("finds a maximum on the edge with %i samples", async (budget) => {
    const goal = { type: "maximum" } as const;
    const { found = [] } = await approximate({ oracle: guarded(blend), variables, where, budget, goal, seed: 1 });
    expect(Math.abs(found[0].y - 97 / 24)).toBeLessThan(0.1);
    for (const [j, best] of [5 / 12, 7 / 12].entries()) {
      expect(found[0].interval[j][0]).toBeLessThan(best);
      expect(found[0].interval[j][1]).toBeGreaterThan(best);
    }
  });

  it("stays inside around a narrow peak, with steps, and without noise", { tags: "slow" }, async () => {
    const peak = ([a, b]: number[]): number => Math.exp(-2000 * ((a - 0.5) ** 2 + (b - 0.48) ** 2));
    const stepped = [{ ...unit("a"), step: 0.1 }, unit("b")];
    for (const own of [
      { oracle: guarded(peak, 0.01), variables, budget: 3000 },
      { oracle: guarded(blend), variables: stepped, budget: 40 },
      { oracle: guarded(blend, 0), variables, budget: 1000 },
    ])
      expect((await approximate({ ...own, where, seed: 1 })).where).toBe(where);
  });

  it("fills a simplex that is a tiny part of its box", { tags: "slow" }, async () => {
    const names = [..."abcdfghk"];
    const oracle = guarded((x) => x[0] + 2 * x[1] * x[2]);
    const request = { variables: names.map(unit), where: `${names.join(" + ")} <= 1`, budget: 60, seed: 1 };
    const result = await approximate({ oracle, ...request });
    expect(result.nodes?.x.filter((x) => x.reduce((total, part) => total + part) < 0.99).length).toBeGreaterThan(10);
    expect(result.warnings).toEqual([]);
    expect(analyze(result).integral).toBeUndefined();
  });

  it("does not warn of a region's own shape, and takes trueError inside", async () => {
    const oracle = { type: "synthetic", f: "a > 0.3 ? 100 : a + b", sigma: 0.01 } as const;
    const result = await approximate({ oracle, variables, where: "a <= 0.3", budget: 40, seed: 1 });
    expect(result.warnings).toEqual([]);
    expect(result.trueError).toBeLessThan(result.errorBound);
  });

  it("leaves out the rows of start that lie outside", async () => {
    const start = { x: [[0.9, 0.9]], y: [100] };
    const { warnings } = await approximate({ oracle: guarded(blend), variables, where, start, budget: 20, seed: 1 });
    expect(warnings.map(({ code }) => code)).toContain("outside-region");
  });

  it("narrows one variable, and refuses holes and the paper's methods", async () => {
    const request = { oracle: { type: "synthetic", f: "x", sigma: 0.1 }, budget: 100 } as const;
    const result = await approximate({ ...request, where: "x >= 0.3" });
    expect(result).toMatchObject({ domain: [0.3, 1], where: "x >= 0.3" });
    await expect(approximate({ ...request, where: "abs(x) > 0.3" })).rejects.toMatchObject(atWhere);
    await expect(approximate({ ...request, where: "x > 0", method: "equal-repeats" })).rejects.toMatchObject(atWhere);
  });

  it.each(["a + b > 3", "a + c <= 1", "a + b == 1", "a <"])("refuses %s", async (wrong) => {
    await expect(approximate({ oracle: blend, variables, where: wrong, budget: 40 })).rejects.toMatchObject(atWhere);
  });
});

describe("a fit of a mixture with where", () => {
  const oracle = guarded(blend);
  const y = lattice.map((x) => (x[0] + x[1] <= 1 ? oracle(x) : 100));
  const result = fit({ x: lattice, y, variables, where });

  it("leaves out the rows outside, and says only that", () => {
    expect(result.samplesUsed).toBe(triangle.length);
    expect(result.warnings.map(({ code }) => code)).toEqual(["outside-region"]);
  });

  it("has its maximum and integral in the region, and no Sobol's indices", () => {
    const { maximum, integral, sensitivity } = analyze(result);
    expect(maximum.y).toBeCloseTo(4.04, 1);
    expect(maximum.x[0]).toBeCloseTo(0.417, 1);
    expect(maximum.x[0] + maximum.x[1]).toBeCloseTo(1, 6);
    expect(integral).toBeCloseTo(1.25, 1);
    expect(sensitivity).toBeUndefined();
  });

  it("is sliced on the stretch that is left", () => {
    const line = slice({ ...result, at: { a: 0.25 } });
    if (!("domain" in line)) throw new Error("a slice in one variable has a domain");
    expect(line.where).toBe("(0.25) + b <= 1");
    expect(line.domain[1]).toBeCloseTo(0.75, 12);
    expect(evaluate({ ...line, x: [0.5] }).y[0]).toBeCloseTo(evaluate({ ...result, x: [[0.25, 0.5]] }).y[0], 10);
    expect(() => slice({ ...result, at: { a: 1 } })).toThrow(/where/);
  });
});
