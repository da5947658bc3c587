import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { approximate } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { serveOnLoopback } from "../support/loopback.ts";
import { CLIENT, pythonWith, runPython } from "../support/python.ts";
import { startService, type TestService } from "../support/service.ts";

const python = pythonWith("numpy", "pandas", "sklearn");

describe.skipIf(!python && !process.env.CI)("the Python package", () => {
  let service: TestService;
  const run = (...args: string[]) => runPython(python ?? "python3", args);
  const unitTests = (folder: string, url?: string) =>
    runPython(python ?? "python3", ["-m", "unittest", "discover", "-s", `${CLIENT}/${folder}`], url);

  beforeAll(async () => {
    service = await startService();
  });
  afterAll(() => service?.stop());

  test("passes its tests on its engine", { tags: "slow", timeout: 120_000 }, async () => {
    await expect(unitTests("tests")).resolves.toBe("");
  });

  test("passes them against a service too", { tags: "slow", timeout: 180_000 }, async () => {
    await expect(unitTests("tests", service.url)).resolves.toBe("");
  });

  test("passes those of the child process, the journal and scikit-learn", {
    tags: "slow",
    timeout: 180_000,
  }, async () => {
    await expect(unitTests("tests/engine")).resolves.toBe("");
  });

  test("goes from old runs to the cheapest desks", async () => {
    const printed = await run("examples/old_runs.py");
    const numbersAfter = (words: RegExp) =>
      Array.from(printed.matchAll(words), ([, rest]) => (rest.match(/\d+\.\d+/g) ?? []).map(Number));
    expect(numbersAfter(/Q²(.*)/g)[0][0]).toBeGreaterThan(0.9);
    // The three desks are alike, and their times add up.
    const shares = numbersAfter(/explains(.*)/g);
    expect(shares.map(([, least, most]) => least < 1 / 3 && most > 1 / 3)).toEqual([true, true, true]);
    const [[first, second, third, cost]] = numbersAfter(/Cheapest(.*)/g);
    expect(1 / (first - 1) + 1 / (second - 1) + 1 / (third - 1)).toBeLessThan(2);
    expect(cost).toBeLessThan(1.03 * (6 + (Math.sqrt(3) + Math.sqrt(2) + 1) ** 2 / 2));
  });

  test("finds how long the gambler's game lasts", async () => {
    const printed = await runPython(python ?? "python3", ["examples/gamblers_ruin.py"], service.url);
    const rows = [...printed.matchAll(/(\d+) coins: +(\S+) \+\/- (\S+)/g)];
    expect(rows).toHaveLength(19);
    for (const [, x, mean, bound] of rows.map((row) => row.map(Number))) {
      expect(Math.abs(mean - x * (20 - x))).toBeLessThan(bound);
      expect(bound).toBeLessThan(10);
    }
  });

  test("is as accurate as an HTTP oracle", { tags: "slow" }, async () => {
    const seeds = [1, 2, 3, 4];
    const script = `
import heterocheb, math, random
f = lambda x, seed: math.sin(3 * x) + (0.01 + x * x) * random.Random(seed).gauss(0, 1)
print(sum(heterocheb.approximate(f, budget=3000, seed=seed).error_bound for seed in [${seeds}]))`;
    const { url } = await serveOnLoopback(({ body }) => {
      const random = new Random(body.seed);
      return body.x.map((x: number) => Math.sin(3 * x) + (0.01 + x * x) * random.normal());
    });
    let overHttp = 0;
    for (const seed of seeds)
      overHttp += (await approximate({ oracle: { type: "http", url }, budget: 3000, seed })).errorBound;
    expect(Math.abs(Math.log(Number(await run("-c", script)) / overHttp))).toBeLessThan(Math.log(1.25));
  });
});
