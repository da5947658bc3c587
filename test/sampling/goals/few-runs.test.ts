import { describe, expect, it } from "vitest";
import { approximate, askTell } from "../../../src/index.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { median } from "../../support/numerics.ts";
import { cube } from "../../support/surfaces.ts";

const goal = { type: "minimum" } as const;
const variables = cube("a b", [0, 1]);
const bowl = (centre: number[], sigma: number, random: Random) => (x: number[]) =>
  (x[0] - centre[0]) ** 2 + (x[1] - centre[1]) ** 2 + sigma * random.normal();

describe("an optimum from few runs", () => {
  it("has short intervals on a noisy parabola", async () => {
    const lengths: number[] = [];
    for (const seed of [1, 2, 3, 4, 5]) {
      const random = new Random(seed);
      const { found } = await approximate({
        oracle: (x) => (x - 2) ** 2 + random.normal(),
        domain: [0, 6],
        budget: 50,
        goal,
        seed,
      });
      lengths.push(found[0].interval[1] - found[0].interval[0]);
    }
    expect(median(lengths)).toBeLessThan(0.8);
  });

  it("is aimed without noise too, and samples no x twice", async () => {
    const oracle = ([a, b]: number[]) => 1 - Math.exp(-30 * ((a - 0.3) ** 2 + (b - 0.6) ** 2));
    const { found, nodes } = await approximate({ oracle, variables, budget: 40, goal, deterministic: true, seed: 1 });
    expect([oracle(found[0].x) < 0.01, nodes.x.length]).toEqual([true, 40]);
  });

  it("comes in rounds of `roundSize`, in at most six for a person, and the same through ask and tell", async () => {
    const f = ([a, b]: number[]) => Math.cos(3 * a) + (b - 0.5) ** 2;
    const request = { variables, budget: 24, goal, deterministic: true, seed: 1 };
    const roundsOf = async (fields: object) => {
      const [run, sizes] = [askTell({ ...request, ...fields }), []];
      for (let { samples } = await run.ask(99); samples.length > 0; { samples } = await run.ask(99)) {
        sizes.push(samples.length);
        await run.tell(samples.map(({ id, x }) => ({ id, y: f(x) })));
      }
      return { sizes, found: run.result.found };
    };
    const small = await roundsOf({ roundSize: 2 });
    expect(small.sizes.slice(1)).toEqual(Array(9).fill(2));
    expect(small.found).toEqual((await approximate({ ...request, oracle: f, roundSize: 2 })).found);
    expect((await roundsOf({})).sizes.length).toBeLessThanOrEqual(6);
  });
});

describe("where runs fail", () => {
  it("the answer is on the good side of the edge, and few samples are lost", { tags: "slow" }, async () => {
    const f = bowl([0.9, 0.9], 0.02, new Random(1));
    let lost = 0;
    const oracle = (x: number[]) => (x[0] > 0.8 && ++lost ? null : f(x));
    const [{ x }] = (await approximate({ oracle, variables, budget: 300, goal, seed: 1 })).found;
    expect(x[0]).toBeLessThanOrEqual(0.8);
    expect(Math.hypot(x[0] - 0.8, x[1] - 0.9)).toBeLessThan(0.08);
    expect(lost).toBeLessThan(75);
  });

  it.each([60, 500, 3000])("the run goes on around them, at a budget of %d", { tags: "slow" }, async (budget) => {
    const f = bowl([0.3, 0.4], 0.05, new Random(1));
    const [{ x }] = (
      await approximate({
        oracle: (at: number[]) => (at[0] + at[1] > 1.6 ? null : f(at)),
        variables,
        budget,
        goal,
        seed: 1,
      })
    ).found;
    expect(Math.hypot(x[0] - 0.3, x[1] - 0.4)).toBeLessThan(0.08);
  });

  it("a penalty in place of a value is named", async () => {
    const f = bowl([0.3, 0.4], 0.05, new Random(1));
    const { warnings } = await approximate({
      oracle: (x: number[]) => (x[0] + x[1] > 1.2 ? 1000 : f(x)),
      variables,
      budget: 60,
      goal,
      seed: 1,
    });
    expect(warnings.find(({ code }) => code === "outliers").message).toMatch(/`missing`: \[1000\]/);
  });
});

describe("constraints", () => {
  const oracle = { type: "synthetic", preset: "two-stations" };
  const run = (budget: number, max: number, fields = {}) =>
    approximate({ oracle, budget, goal: { ...goal, constraints: [{ output: "time", max }] }, seed: 1, ...fields });

  it.each([
    [16, 9],
    [60, 7.4],
    [5000, 7],
  ])("are met by the answer at a budget of %d", async (budget, dearest) => {
    const [{ x, certain, outputs, interval }] = (await run(budget, 1.5)).found;
    expect([certain, 1 / (x[0] - 1) + 1 / (x[1] - 1) <= 1.5, outputs.time.y < 1.5]).toEqual([true, true, true]);
    expect(2 * x[0] + x[1]).toBeLessThan(dearest);
    expect([interval[0][0] < 2.138, interval[0][1] > 2.138]).toEqual([true, true]);
  });

  it("that cannot be met give the likeliest x, and a warning", async () => {
    const { found, warnings } = await run(30, 0.3);
    expect([found[0].certain, warnings.some(({ code }) => code === "infeasible")]).toEqual([false, true]);
  });

  it("hold for a maximum of exact outputs in one variable", async () => {
    const { found } = await approximate({
      oracle: (x) => [x, x * x],
      outputs: [{ name: "gain" }, { name: "risk" }],
      budget: 1000,
      deterministic: true,
      goal: { type: "maximum", constraints: [{ output: "risk", min: 0.01, max: 0.25 }] },
    });
    expect(found[0].x).toBeCloseTo(0.5, 3);
  });

  it("must name an output", async () => {
    await expect(run(30, 1, { goal: { ...goal, constraints: [{ output: "wait", max: 1 }] } })).rejects.toThrow(
      /constraints\/0\/output.*cost, time/,
    );
  });
});
