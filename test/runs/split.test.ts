import { describe, expect, test } from "vitest";
import { type ApproximateOptions, approximate, askTell, fit, type Pieces } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { trueError } from "../../src/runs/true-error.ts";
import { runFormula } from "../support/runs.ts";

function runSplit(f: string, sigma: string | number, extras: Partial<ApproximateOptions<Pieces>> = {}) {
  return approximate({ oracle: { type: "synthetic", f, sigma }, budget: 5000, seed: 1, split: "auto", ...extras });
}

const holding = (x: number) => expect.toSatisfy(([low, high]: number[]) => low <= x && x <= high);
const jumpAt = (x: number) => expect.objectContaining({ kind: "jump", interval: holding(x) });
const kinkAt = (x: number) => expect.objectContaining({ kind: "kink", interval: holding(x) });

describe("under noise", () => {
  const jump = "sign(x - 0.1)/2 + cos(4*x)";

  test("a jump is placed within a thousandth of the domain, and the error outside it is small", async () => {
    const result = await runSplit(jump, 0.2, { budget: 20_000 });
    expect(result).toMatchObject({ breaks: [jumpAt(0.1)], warnings: [], samplesUsed: 20_000 });
    expect(result).not.toHaveProperty("coefficients");
    const [{ x, interval }] = result.breaks;
    expect(interval[1] - interval[0]).toBeLessThan(0.002);
    expect(result.pieces.map(({ domain }) => domain)).toEqual([
      [-1, x],
      [x, 1],
    ]);
    expect(result.trueError).toBeLessThan(Math.min(0.04, result.errorBound));
  });

  test("without split, the warning names it", async () => {
    const { warnings } = await runFormula(jump, 0.2, { budget: 20_000 });
    expect(warnings).toEqual([{ code: "unresolved", message: expect.stringContaining("`split`") }]);
  });

  test("a node on the jump, with a value between the levels, lies in its interval", async () => {
    const result = await runSplit("sign(x)", 0.2);
    expect(result.breaks).toEqual([jumpAt(0)]);
    expect(result.trueError).toBeLessThan(result.errorBound);
  });

  test.each(["1/(1+25*x^2)", "sin(20*x)", "tanh(100*(x - 0.2))"])("%s is left whole", async (f) => {
    expect(await runSplit(f, 0.1)).toMatchObject({ breaks: [], pieces: [{ domain: [-1, 1] }] });
  });

  test("a kink is cut", async () => {
    const result = await runSplit("abs(x - 0.3)", 0.02);
    expect(result.breaks).toEqual([kinkAt(0.3)]);
    expect(result.trueError).toBeLessThan(result.errorBound);
  });

  test("a tolerance stops the run, and each estimate on the way has pieces", async () => {
    const counts: number[] = [];
    const onEstimate = ({ pieces }: Pieces) => counts.push(pieces.length);
    const result = await runSplit("sign(x - 0.4)", 0.3, { tolerance: 0.08, budget: 1e6, onEstimate });
    expect([result.stoppedBy, counts.at(-1)]).toEqual(["tolerance", 2]);
    expect(result.trueError).toBeLessThan(0.08);
  });

  test("both scales go with it", async () => {
    const f = "sqrt(x) * (x > 3 ? 10 : 1)";
    const result = await runSplit(f, `0.3*${f}`, { xScale: "log", yScale: "log", domain: [1e-3, 1e3] });
    expect(result.breaks).toEqual([jumpAt(3)]);
    expect(result.trueError).toBeLessThan(result.errorBound);
  });
});

describe("without noise", () => {
  test("|x − 0.3| is two straight pieces", async () => {
    const result = await runSplit("abs(x - 0.3)", 0);
    expect(result).toMatchObject({ breaks: [kinkAt(0.3)], pieces: [{ degree: 1 }, { degree: 1 }], warnings: [] });
    expect(result.trueError).toBeLessThan(result.errorBound);
    expect(result.errorBound).toBeLessThan(1e-12);
  });

  test.each([
    ["sign(x) * exp(x)", [jumpAt(0)]],
    ["abs(sin(5*x))", [-1, 0, 1].map((k) => kinkAt((k * Math.PI) / 5))],
    ["floor(x) + x^2", [jumpAt(0), jumpAt(1)]],
    ["1/(1+25*x^2)", []],
  ])("%s is resolved to rounding", async (f, breaks) => {
    const result = await runSplit(f, 0);
    expect(result).toMatchObject({ breaks, warnings: [], stoppedBy: "resolved" });
    expect(result.trueError).toBeLessThanOrEqual(result.errorBound);
    expect(result.errorBound).toBeLessThan(1e-12);
  });

  test.each([
    [4, 2000, 60],
    [10, 10_000, 120],
  ])("the jumps of floor(%dx + 0.37) share their rounds", { tags: "slow" }, async (slope, budget, mostRounds) => {
    const run = askTell({ split: "auto", budget, seed: 1 });
    let rounds = 0;
    for (; !run.result; rounds++) {
      const { samples } = await run.ask(budget);
      await run.tell(samples.map(({ id, x }) => ({ id, y: Math.floor(slope * x + 0.37) })));
    }
    const breaks = Array.from({ length: 2 * slope }, (_, k) => jumpAt((k + 1 - slope - 0.37) / slope));
    expect(run.result).toMatchObject({ breaks, warnings: [], stoppedBy: "resolved" });
    expect(run.result.errorBound).toBeLessThan(1e-12);
    expect(rounds).toBeLessThan(mostRounds);
  });
});

describe.each([0, 0.1])("with σ = %d", (sigma) => {
  test("a given break is not sampled, so f may take either side's value there", async () => {
    const result = await runSplit("sign(x) * exp(x)", sigma, { split: [0] });
    expect(result).toMatchObject({ breaks: [{ x: 0, kind: "given", interval: [0, 0] }], warnings: [] });
    expect(result.nodes?.x).not.toContain(0);
    expect(result.trueError).toBeLessThan(result.errorBound);
  });

  test.each(["auto", [37]] as const)("a step keeps to whole numbers under split %j", async (split) => {
    const result = await runSplit("x/50 + (x >= 37)", sigma, { split, step: 1, domain: [0, 100] });
    expect(result.breaks).toMatchObject([{ interval: split === "auto" ? [36, 37] : [37, 37] }]);
    expect(result.nodes?.x.every(Number.isInteger)).toBe(true);
    expect(result.trueError).toBeLessThan(result.errorBound);
  });

  test("a table's jump lies between two rows, and the band holds f on both sides and across it", () => {
    const random = new Random(1);
    const f = (x: number) => Math.sin(3 * x) + Number(x > 0.4123);
    const x = Array.from({ length: 101 }, (_, row) => row / 100);
    const result = fit({ x, y: x.map((at) => f(at) + sigma * random.normal()), split: "auto" });
    expect(result.breaks).toMatchObject([{ kind: "jump", interval: [0.41, 0.42] }]);
    expect(trueError(result, f)).toBeLessThan(result.errorBound);
    const { band } = result;
    expect(band.x.every((at, k) => band.lower[k] <= f(at) && f(at) <= band.upper[k] && !(at < band.x[k - 1]))).toBe(
      true,
    );
  });
});

test("exact rows put a kink where its sides meet", () => {
  const x = Array.from({ length: 100 }, (_, row) => row / 99);
  const { breaks } = fit({ x, y: x.map((at) => Math.abs(at - 0.3123)), split: "auto" });
  expect(breaks).toMatchObject([{ kind: "kink", x: expect.closeTo(0.3123, 10) }]);
});

test("small budgets and short pieces give finite results", { tags: "slow" }, async () => {
  for (const budget of [16, 33, 70, 150])
    for (const sigma of [0, 0.01, 1])
      for (const extras of [{}, { step: 0.25 }, { split: [-0.7], step: 0.25, budget: 2 * budget }]) {
        const result = await runSplit("sign(x - 0.3) + x^2", sigma, { budget, ...extras });
        expect(JSON.stringify(result)).not.toContain("null");
      }
});

test.each([
  [{ split: [1] }, /split.*not strictly inside/],
  [{ split: [0.5, 0.5] }, /split.*too narrow/],
  [{ split: [-0.5, 0, 0.5], budget: 50 }, /budget.*16 for each piece/],
  [{ split: [0.1, 0.6], step: 0.5 }, /split.*fewer than two steps/],
])("%j is refused", async (extras, message) => {
  await expect(runSplit("x", 1, extras)).rejects.toThrow(message);
});

test("a piece of a table needs three rows", () => {
  expect(() => fit({ x: [1, 2, 3, 4, 5], y: [1, 2, 3, 4, 5], split: [3.5] })).toThrow(
    /split.*piece from 3.5 to 5 has 2/,
  );
});

test.each([undefined, { type: "crossing", level: 0.9 }])(
  "a run ends though its first piece is always 0, with the goal %j",
  async (goal) => {
    const oracle = { type: "synthetic", f: "x < 0 ? 0 : x", sigma: "x < 0 ? 0 : 0.1" } as const;
    const result = await approximate({ oracle, budget: 300, seed: 1, split: [0], goal });
    expect([result.samplesUsed, (result.trueError ?? Infinity) < result.errorBound]).toEqual([300, true]);
  },
);
