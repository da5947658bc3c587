import { describe, expect, it } from "vitest";
import { analyze, approximate, evaluate } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { VARIABLES } from "../support/variables.ts";

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("several outputs", () => {
  const outputs = [{ name: "wait" }, { name: "cost" }] as const;
  const noisy = (unit = 1) => {
    const random = new Random(1);
    return (x: number) => ({ wait: unit * (Math.sin(4 * x) + 0.1 * random.normal()), cost: Math.exp(x) });
  };

  it.each([16, 60, 3000])(
    "share their nodes and each keep a bound, one noisy and one exact, at %d samples",
    async (budget) => {
      const result = await approximate({ oracle: noisy(), outputs, budget, seed: 1 });
      const { wait, cost } = result.outputs;
      expect([result.samplesUsed, wait.nodes.x]).toEqual([budget, cost.nodes.x]);
      expect(Math.abs(evaluate({ ...wait, x: [0.3] }).y[0] - Math.sin(1.2))).toBeLessThan(wait.errorBound);
      expect(Math.abs(evaluate({ ...result, output: "cost", x: [0.3] }).y[0] - Math.exp(0.3))).toBeLessThan(
        cost.errorBound,
      );
      expect(cost.errorBound).toBeLessThan(wait.errorBound / 10);
    },
  );

  it("are sampled alike in any units", async () => {
    const [one, other] = await Promise.all(
      [1, 1024].map((unit) => approximate({ oracle: noisy(unit), outputs, budget: 2000, seed: 1 })),
    );
    expect(other.outputs.wait.nodes.count).toEqual(one.outputs.wait.nodes.count);
  });

  it("give what a run without `outputs` gives, if there is one", async () => {
    const request = { oracle: { type: "synthetic", f: "x^2", sigma: 0.1 }, budget: 500, seed: 1 } as const;
    expect((await approximate({ ...request, outputs: [{ name: "y" }] })).outputs.y).toEqual(await approximate(request));
  });

  it("are resolved together if none has noise", async () => {
    const result = await approximate({
      oracle: (x) => [Math.sin(40 * x), x],
      outputs,
      budget: 5000,
      deterministic: true,
    });
    expect([result.stoppedBy, result.outputs.wait.errorBound < 1e-10, result.outputs.cost.degree]).toEqual([
      "resolved",
      true,
      1,
    ]);
  });

  it("stop at the tolerance of one, and aim at the goal of another", async () => {
    const oracle = { type: "synthetic", f: ["load*rate", "(load - 0.3)^2 + (rate - 3)^2"], sigma: [1, 0.05] };
    const request = { oracle, variables: VARIABLES, outputs, budget: 3000, seed: 1 } as const;
    const early = await approximate({ ...request, tolerance: { cost: 0.1 } });
    expect([early.stoppedBy, early.outputs.cost.errorBound <= 0.1, early.outputs.wait.errorBound > 0.1]).toEqual([
      "tolerance",
      true,
      true,
    ]);
    const aimed = await approximate({ ...request, goal: { type: "minimum", output: "cost" } });
    expect(aimed.found[0].x[0]).toBeCloseTo(0.3, 1);
    expect(() => analyze(aimed as never)).toThrow(/output.*wait, cost/);
  });

  it("name the one that fails, and go on from saved samples", async () => {
    const failure = await approximate({ oracle: (x) => [x, x > 0 ? null : x], outputs, budget: 2000 }).catch(
      (error) => error,
    );
    expect(failure.message).toMatch(/^Output cost: /);
    let samples: object;
    await approximate({ oracle: noisy(), outputs, budget: 100, onSamples: (saved) => (samples = saved) });
    let calls = 0;
    await approximate({ oracle: (x) => noisy(++calls)(x), outputs, budget: 130, samples });
    expect(calls).toBe(30);
  });
});

describe("start", () => {
  const run = async (budget: number, rows: number, shift = 0, extra: number[][] = []) => {
    const random = new Random(1);
    const oracle = ([load, rate]: number[]) => Math.sin(3 * load) * rate + 0.1 * random.normal();
    const x = [...Array.from({ length: rows }, () => [0.5 * random.uniform(), 2 + 2 * random.uniform()]), ...extra];
    const asked: number[][] = [];
    const start = { x, y: x.map((point) => oracle(point) + shift) };
    const result = await approximate({
      oracle: (at: number[]) => asked.push(at) && oracle(at),
      variables: VARIABLES,
      budget,
      start,
      seed: 1,
    });
    return { result, asked };
  };

  it("counts towards the budget, and the new samples go where the old ones left doubt", async () => {
    const { result, asked } = await run(100, 60, 0, [[5, 3]]);
    expect([result.samplesUsed, asked.length, codesOf(result)]).toEqual([100, 40, ["outside-region"]]);
    expect(asked.filter(([load]) => load > 0.5).length).toBeGreaterThan(24);
  });

  it("may be the whole budget, but no more", async () => {
    expect((await run(30, 30)).asked).toEqual([]);
    await expect(run(30, 31)).rejects.toThrow(/31 samples of `start`/);
  });

  it.each([
    [100, 30],
    [2000, 500],
  ])("warns if the simulator has changed since, at a budget of %d", async (budget, rows) => {
    expect(codesOf((await run(budget, rows, 1)).result)).toContain("changed-oracle");
    expect(codesOf((await run(budget, rows)).result)).not.toContain("changed-oracle");
  });
});
