import { describe, expect, test } from "vitest";
import { approximate } from "../../../src/index.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { serveOnLoopback } from "../../support/loopback.ts";
import { codesOf, errorAgainst } from "../../support/runs.ts";

const f = (x: number) => Math.sin(3 * x);

describe.each(["batch", "summary"] as const)("a %s oracle that seeds its generator for each sample", (protocol) => {
  async function isFoundOut(budget: number) {
    const { url } = await serveOnLoopback(({ body }) => {
      const y = body.x.map((x: number) => f(x) + 0.3 * new Random(body.seed).normal());
      return protocol === "batch" ? { y } : { mean: y, variance: y.map(() => 0) };
    });
    let held = 0;
    for (let seed = 1; seed <= 5; seed++) {
      const result = await approximate({ oracle: { type: "http", url, protocol }, domain: [0, 2], budget, seed });
      expect(result.warnings).toEqual([{ code: "correlated-noise", message: expect.stringContaining("seed") }]);
      if (errorAgainst(result, f) <= result.errorBound) held++;
    }
    expect(held).toBeGreaterThanOrEqual(4);
  }
  const title = "is found out with a budget of %d, and not taken to drift";
  test.each([16, 100])(title, isFoundOut);
  test.each([1000, 5000])(title, { tags: "slow" }, isFoundOut);
});

test("noise with a memory is reported and widens the bound, unless the request allows for it", async () => {
  const run = (dependentNoise: boolean) => {
    const random = new Random(1);
    let noise = 0;
    const oracle = (x: number) => {
      noise = 0.9 * noise + 0.1 * random.normal();
      return f(x) + noise;
    };
    return approximate({ oracle, budget: 2000, seed: 1, dependentNoise });
  };
  const result = await run(false);
  expect(codesOf(result)).toEqual(["correlated-noise"]);
  expect(errorAgainst(result, f)).toBeLessThan(result.errorBound);
  expect(codesOf(await run(true))).toEqual([]);
});

test("an oracle that warms up is still said to drift", async () => {
  const random = new Random(1);
  let calls = 0;
  const oracle = (x: number) => f(x) + 0.1 * random.normal() + Math.exp(-calls++ / 1000);
  expect(codesOf(await approximate({ oracle, budget: 5000, seed: 1 }))).toContain("drift");
});

test("rare huge values are taken neither for drift nor for shared noise", { tags: "slow" }, async () => {
  const codes: string[] = [];
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const oracle = (x: number) => x + 0.05 * random.normal() + (random.uniform() < 0.005 ? 100 : 0);
    codes.push(...codesOf(await approximate({ oracle, budget: 1000, seed })));
  }
  expect(codes.filter((code) => code === "drift" || code === "correlated-noise")).toEqual([]);
});
